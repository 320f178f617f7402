// SPDX-License-Identifier: MIT
#include "edid/repair-extension.h"

#include <string.h>

#include "edid/contents.h"
#include "edid/split.h"

/* CTA-861-G, section 7.5: data blocks run from byte 4 up to the offset in byte 2. */
#define CTA_REVISION 1
#define CTA_OFFSET 2
#define CTA_DATA 4
#define CTA_LENGTH_MASK 0x1f

static bool all_are(const uint8_t block[static 128], size_t from, uint8_t value)
{
	while (from < EDID_CHECKSUM && block[from] == value)
		from++;
	return from == EDID_CHECKSUM;
}

static size_t next_data_block(const uint8_t block[static 128], size_t at)
{
	return at + 1 + (block[at] & CTA_LENGTH_MASK);
}

/* Tags 0 and 6 are reserved. Audio descriptors and the speaker allocation have three bytes each. */
static bool opens_data_block(uint8_t byte)
{
	unsigned int length = byte & CTA_LENGTH_MASK;
	unsigned int tag = byte >> 5;

	return tag != 0 && tag != 6 && (tag != 1 || length % 3 == 0) && (tag != 4 || length == 3);
}

/* A display descriptor, or a timing whose porch and sync fit its blanking. */
static bool is_descriptor(const uint8_t bytes[static 18])
{
	unsigned int active = bytes[2] | (bytes[4] & 0xf0) << 4;
	unsigned int blanking = bytes[3] | (bytes[4] & 0x0f) << 8;
	unsigned int lines = bytes[5] | (bytes[7] & 0xf0) << 4;
	unsigned int porch = bytes[8] | (bytes[11] & 0xc0) << 2;
	unsigned int sync = bytes[9] | (bytes[11] & 0x30) << 4;

	if (!bytes[0] && !bytes[1])
		return !bytes[2] && (bytes[3] >= 0xf7 || bytes[3] == 0x10);
	return active && lines && sync && porch + sync <= blanking && blanking < active;
}

static bool parses_from(const uint8_t block[static 128], size_t at)
{
	while (at + EDID_DESCRIPTOR_SIZE <= EDID_CHECKSUM && is_descriptor(block + at))
		at += EDID_DESCRIPTOR_SIZE;
	return all_are(block, at, 0);
}

bool edid_cta_offset_is_wrong(const uint8_t block[static 128])
{
	size_t offset = block[CTA_OFFSET];
	size_t at = CTA_DATA;

	if (block[0] != EDID_TAG_CTA || !offset)
		return false;
	if (offset < CTA_DATA || offset > EDID_CHECKSUM)
		return true;
	/* Before revision 3 the bytes up to the offset have no structure. */
	while (block[CTA_REVISION] >= 3 && at < offset)
		at = next_data_block(block, at);
	return at > offset;
}

uint8_t edid_cta_only_offset(const uint8_t block[static 128])
{
	uint8_t found = 0;

	for (size_t at = CTA_DATA; at <= EDID_CHECKSUM; at = next_data_block(block, at)) {
		if (parses_from(block, at)) {
			if (found)
				return 0;
			found = (uint8_t)at;
		}
		if (!opens_data_block(block[at]))
			break;
	}
	return found;
}

static bool has_cta_structure(const uint8_t block[static 128])
{
	size_t offset = block[CTA_OFFSET];

	if (block[CTA_REVISION] < 1 || block[CTA_REVISION] > 3)
		return false;
	if (edid_cta_offset_is_wrong(block))
		return edid_cta_only_offset(block);
	if (!offset)
		return all_are(block, CTA_DATA, 0);
	/* Real blocks often have stale bytes after their descriptors, so only the first is judged.
	 */
	return all_are(block, offset, 0) || offset + EDID_DESCRIPTOR_SIZE > EDID_CHECKSUM ||
	       is_descriptor(block + offset) ||
	       (!block[offset] && !block[offset + 1] && !block[offset + 2]);
}

/* The tags are those of E-EDID 1.4, table 2.7, and of the kernel's drm_edid.h. */
static bool has_structure(const uint8_t block[static 128])
{
	switch (block[0]) {
	case EDID_TAG_CTA:
		return has_cta_structure(block);
	case EDID_TAG_DISPLAYID:
		return block[1] >= 0x10 && block[1] <= 0x21 && edid_displayid_checksum_at(block);
	case 0x10: /* video timings */
	case 0x40: /* display information */
	case 0x50: /* localised strings */
	case 0x60: /* digital packet video link */
		return block[1] == 1;
	case 0xf0: /* a block map, which lists the tags of the few blocks that follow */
		return all_are(block, 32, 0);
	default:
		return false;
	}
}

enum extension_state edid_extension_state(const struct edid_image *image, size_t number)
{
	const uint8_t *block;

	if (number >= image->size / EDID_BLOCK)
		return EXTENSION_MISSING;
	block = image->data + number * EDID_BLOCK;
	if (edid_repeat_period(block) || edid_header_score(block) == EDID_HEADER_SIZE ||
	    !memcmp(block, image->data, EDID_BLOCK))
		return EXTENSION_BLANK;
	if (!edid_sum(block, EDID_BLOCK))
		return EXTENSION_VALID;
	return has_structure(block) ? EXTENSION_DAMAGED : EXTENSION_JUNK;
}

static void set_byte(uint8_t block[static 128], size_t at, uint8_t value)
{
	block[EDID_CHECKSUM] += block[at] - value;
	block[at] = value;
}

bool edid_mend_extension(uint8_t block[static 128], size_t number, struct findings *notes)
{
	size_t sum_at = edid_displayid_checksum_at(block);

	if (sum_at && edid_sum(block + 1, sum_at)) {
		uint8_t right = block[sum_at] - edid_sum(block + 1, sum_at);

		findings_add(
			notes, FINDING_NOTE,
			"the checksum of extension %zu's DisplayID section changes from 0x%02X "
			"to 0x%02X",
			number, block[sum_at], right);
		set_byte(block, sum_at, right);
	} else if (edid_cta_offset_is_wrong(block)) {
		uint8_t offset = edid_cta_only_offset(block);

		if (!offset)
			return false;
		findings_add(
			notes, FINDING_NOTE,
			"the descriptor offset of extension %zu changes from %u to %u, the only "
			"one with which the block parses",
			number, block[CTA_OFFSET], offset);
		set_byte(block, CTA_OFFSET, offset);
	}
	return true;
}
