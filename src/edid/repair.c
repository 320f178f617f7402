// SPDX-License-Identifier: MIT
#include "edid/repair.h"

#include <stdio.h>
#include <string.h>

#include "edid/contents.h"
#include "edid/summary.h"

#define refuse(...) error_set(err, STATUS_REFUSED, CAUSE_BEYOND_REPAIR, __VA_ARGS__)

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

static bool is_extension(const struct edid_image *image, size_t number)
{
	const uint8_t *block = image->data + number * EDID_BLOCK;

	return number * EDID_BLOCK < image->size && !edid_repeat_period(block) &&
	       edid_header_score(block) < EDID_HEADER_SIZE;
}

/* If the checksum holds for the extensions that are really there, the count is the damaged byte. */
static void repair_count(struct edid_image *image, struct findings *notes)
{
	uint8_t *data = image->data;
	uint8_t count = (uint8_t)(data[EDID_EXTENSIONS] - edid_sum(data, EDID_BLOCK));

	for (size_t i = 1; i <= count; i++)
		if (!is_extension(image, i) || edid_sum(data + i * EDID_BLOCK, EDID_BLOCK))
			return;
	if (count >= data[EDID_EXTENSIONS] || is_extension(image, count + 1U))
		return;
	findings_add(notes, FINDING_NOTE,
		     "the extension count was %u; with %u the stored checksum holds",
		     data[EDID_EXTENSIONS], count);
	data[EDID_EXTENSIONS] = count;
	image->size = (count + 1U) * EDID_BLOCK;
}

static void repair_checksum(uint8_t block[static 128], size_t number, struct findings *notes)
{
	uint8_t stored = block[EDID_CHECKSUM];

	edid_set_checksum(block);
	if (stored != block[EDID_CHECKSUM])
		findings_add(notes, FINDING_WARNING,
			     "the checksum of block %zu changes from 0x%02X to 0x%02X; if another "
			     "byte was the damaged one, it stays so",
			     number, stored, block[EDID_CHECKSUM]);
}

/* Eight bytes of FF are an erased page: no timing or text has them. */
static size_t find_erased_page(const uint8_t block[static 128])
{
	static const uint8_t erased[8] = { 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff };

	for (size_t at = EDID_HEADER_SIZE; at < EDID_BLOCK; at += sizeof(erased))
		if (!memcmp(block + at, erased, sizeof(erased)))
			return at;
	return 0;
}

int edid_repair(struct edid_image *image, struct findings *notes, struct error *err)
{
	uint8_t *data = image->data;
	const char *damage = edid_identity_damage(data);
	size_t erased = find_erased_page(data);

	if (damage)
		return refuse("%s, and a new checksum would only hide that", damage);
	if (erased && !edid_sum_holds_with_header(data))
		return refuse("bytes %zu-%zu are erased, and a new checksum would only hide that",
			      erased, erased + 7);
	if (edid_header_score(data) < EDID_HEADER_SIZE) {
		memcpy(data, edid_header, EDID_HEADER_SIZE);
		findings_add(notes, FINDING_NOTE, "the header is restored%s",
			     edid_sum(data, EDID_BLOCK)
				     ? ""
				     : ", and with it the stored checksum holds");
	}
	repair_count(image, notes);
	if (image->size > edid_declared_size(data, image->size)) {
		if (edid_sum(data, EDID_BLOCK) && is_extension(image, data[EDID_EXTENSIONS] + 1U))
			return refuse("an extension follows that the EDID does not declare, so its "
				      "count may be the damaged byte");
		image->size = edid_declared_size(data, image->size);
	}
	for (size_t at = 0; at < edid_declared_size(data, image->size); at += EDID_BLOCK) {
		if (at && (at >= image->size || (edid_sum(data + at, EDID_BLOCK) &&
						 !is_extension(image, at / EDID_BLOCK))))
			return refuse("extension %zu is declared but missing or blank, which no "
				      "checksum can mend (--set extensions=%zu drops it)",
				      at / EDID_BLOCK, at / EDID_BLOCK - 1);
		repair_checksum(data + at, at / EDID_BLOCK, notes);
	}
	return 0;
}
