// SPDX-License-Identifier: MIT
#include "edid/repair.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "edid/contents.h"
#include "edid/repair-extension.h"
#include "edid/summary.h"

#define USUAL_EXTENSIONS 3 /* at most */
#define LONGEST_SLIP 2

bool edid_obstacle_set(struct edid_obstacle *obstacle, size_t block, const char *format, ...)
{
	va_list args;

	obstacle->block = block;
	va_start(args, format);
	vsnprintf(obstacle->text, sizeof(obstacle->text), format, args);
	va_end(args);
	return false;
}

bool edid_require_extension(const struct edid_image *image, size_t number,
			    struct edid_obstacle *obstacle)
{
	static const char *const states[] = {
		[EXTENSION_MISSING] = "missing",
		[EXTENSION_BLANK] = "blank",
		[EXTENSION_JUNK] = "holds junk",
	};
	enum extension_state state = edid_extension_state(image, number);

	if (state > EXTENSION_JUNK ||
	    (state == EXTENSION_BLANK && !edid_sum(image->data + number * EDID_BLOCK, EDID_BLOCK)))
		return true;
	return edid_obstacle_set(obstacle, number,
				 "extension %zu is declared but %s, which no checksum can mend",
				 number, states[state]);
}

const char *edid_identity_damage(const uint8_t block[static 128])
{
	struct edid_summary summary;

	if (!edid_recognisable(block))
		return "there is no EDID";
	if (block[EDID_VERSION] != 1)
		return "the version bytes (18-19) are destroyed";
	if (edid_sum_holds_with_header(block))
		return NULL;
	edid_summarise(block, &summary);
	if (block[EDID_VENDOR] & 0x80 ||
	    strspn(summary.vendor, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") != 3 ||
	    (summary.product == 0xffff && summary.serial == 0xffffffff))
		return "the identity bytes (8-15) are destroyed";
	return block[EDID_REVISION] > 4 ? "the version bytes (18-19) are destroyed" : NULL;
}

/* How many descriptors open as a text or the range limits do, if moved by `shift` bytes. */
static int count_openings(const uint8_t block[static 128], int shift)
{
	int count = 0;

	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE) {
		const uint8_t *bytes = block + at + shift;

		count += !bytes[0] && !bytes[1] && !bytes[2] && bytes[3] >= 0xfc && !bytes[4] &&
			 bytes[5];
	}
	return count;
}

int edid_slip(const uint8_t block[static 128])
{
	/* A slip in the base block takes the last descriptor with it, unless it lies within that.
	 */
	const uint8_t *last = block + EDID_EXTENSIONS - EDID_DESCRIPTOR_SIZE;

	if (edid_sum_holds_with_header(block) || (!last[0] && !last[1] && last[3] >= 0xfc))
		return 0;
	for (int shift = -LONGEST_SLIP; shift <= LONGEST_SLIP; shift++)
		if (shift && count_openings(block, shift))
			return shift;
	return 0;
}

bool edid_require_no_slip(const uint8_t block[static 128], struct edid_obstacle *obstacle)
{
	int slip = edid_slip(block);

	return !slip ||
	       edid_obstacle_set(obstacle, 0,
				 "the bytes have slipped: %s %s in reading, so that the "
				 "descriptors begin too %s",
				 abs(slip) == 1 ? "one was" : "two were",
				 slip < 0 ? "lost" : "repeated", slip < 0 ? "early" : "late");
}

bool edid_repair_header(uint8_t block[static 128], struct findings *notes)
{
	if (edid_header_score(block) == EDID_HEADER_SIZE)
		return false;
	memcpy(block, edid_header, EDID_HEADER_SIZE);
	findings_add(notes, FINDING_NOTE, "the header is restored%s",
		     edid_sum(block, EDID_BLOCK) ? "" : ", and with it the stored checksum holds");
	return true;
}

static uint8_t balancing_count(const uint8_t block[static 128])
{
	return block[EDID_EXTENSIONS] - edid_sum(block, EDID_BLOCK);
}

enum count_evidence edid_judge_count(const struct edid_image *image, bool memory_ends)
{
	uint8_t stored = image->data[EDID_EXTENSIONS];
	uint8_t count = balancing_count(image->data);
	enum extension_state next = edid_extension_state(image, count + 1U);

	for (size_t number = 1; number <= count; number++)
		if (edid_extension_state(image, number) != EXTENSION_VALID)
			return COUNT_NO_FIT;
	if (count == stored || (count < stored && next > EXTENSION_BLANK))
		return COUNT_NO_FIT;
	if (count < stored && stored > USUAL_EXTENSIONS)
		return COUNT_UNHEARD_OF;
	return count > stored || next == EXTENSION_BLANK || memory_ends ? COUNT_SEEN : COUNT_UNSEEN;
}

void edid_repair_count(struct edid_image *image, struct findings *notes)
{
	uint8_t count = balancing_count(image->data);

	findings_add(notes, FINDING_NOTE,
		     "the extension count was %u; with %u the stored checksum holds",
		     image->data[EDID_EXTENSIONS], count);
	image->data[EDID_EXTENSIONS] = count;
}

size_t edid_erased_page(const uint8_t block[static 128], size_t number)
{
	size_t end = EDID_BLOCK;

	if (number && block[EDID_CHECKSUM] != 0xff)
		for (end = EDID_CHECKSUM; end && block[end - 1] == 0xff;)
			end--;
	for (size_t at = 0; at + EDID_PAGE <= end; at += EDID_PAGE)
		if (edid_page_is(block, at, 0xff))
			return at;
	return EDID_BLOCK;
}

static bool seal_block(uint8_t block[static 128], size_t number, struct findings *notes,
		       struct edid_obstacle *obstacle)
{
	size_t erased = edid_erased_page(block, number);
	uint8_t stored = block[EDID_CHECKSUM];

	if (!edid_sum(block, EDID_BLOCK))
		return true;
	if (erased < EDID_BLOCK)
		return edid_obstacle_set(
			obstacle, number,
			"bytes %zu-%zu are erased, and a new checksum would only hide that",
			number * EDID_BLOCK + erased, number * EDID_BLOCK + erased + EDID_PAGE - 1);
	edid_set_checksum(block);
	findings_add(notes, FINDING_WARNING,
		     "the checksum of block %zu changes from 0x%02X to 0x%02X; if another byte was "
		     "the damaged one, it stays so",
		     number, stored, block[EDID_CHECKSUM]);
	return true;
}

static bool seal_base(struct edid_image *image, struct findings *notes,
		      struct edid_obstacle *obstacle)
{
	uint8_t *base = image->data;
	const char *damage = edid_identity_damage(base);

	if (!edid_require_no_slip(base, obstacle))
		return false;
	if (damage)
		return edid_obstacle_set(obstacle, 0, "%s, and a new checksum would only hide that",
					 damage);
	edid_repair_header(base, notes);
	if (edid_sum(base, EDID_BLOCK) && edid_judge_count(image, false) == COUNT_SEEN &&
	    balancing_count(base) > base[EDID_EXTENSIONS])
		return edid_obstacle_set(obstacle, 0,
					 "an extension follows that the EDID does not declare, so "
					 "its count may be the damaged byte");
	return seal_block(base, 0, notes, obstacle);
}

bool edid_seal(struct edid_image *image, struct findings *notes, struct edid_obstacle *obstacle)
{
	size_t number = 1;

	if (!seal_base(image, notes, obstacle))
		return false;
	for (; number < edid_declared_size(image->data, image->size) / EDID_BLOCK; number++) {
		uint8_t *block = image->data + number * EDID_BLOCK;

		if (!edid_require_extension(image, number, obstacle))
			return false;
		if (!edid_mend_extension(block, number, notes))
			findings_add(notes, FINDING_WARNING, EDID_WRONG_OFFSET, number);
		if (!seal_block(block, number, notes, obstacle))
			return false;
	}
	image->size = number * EDID_BLOCK;
	return true;
}
