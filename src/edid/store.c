// SPDX-License-Identifier: MIT
#include "edid/store.h"

#include <string.h>

void edid_store_block(uint8_t block[static 128], uint8_t changed[static 128])
{
	size_t old_at = edid_displayid_checksum_at(block);
	size_t new_at = edid_displayid_checksum_at(changed);

	if (old_at && new_at) {
		changed[old_at] = 0;
		changed[new_at] += edid_sum(block + 1, old_at) - edid_sum(changed + 1, new_at);
	}
	changed[EDID_CHECKSUM] += edid_sum(block, EDID_BLOCK) - edid_sum(changed, EDID_BLOCK);
	memcpy(block, changed, EDID_BLOCK);
}

static void store_byte(uint8_t block[static 128], size_t at, size_t value)
{
	uint8_t changed[EDID_BLOCK];

	memcpy(changed, block, EDID_BLOCK);
	changed[at] = (uint8_t)value;
	edid_store_block(block, changed);
}

/* E-EDID 1.4, section 2.2.1: the tags of the 126 blocks that follow the map. */
static void store_map(struct edid_image *image, size_t map_at)
{
	for (size_t n = 1; n < EDID_CHECKSUM; n++) {
		size_t at = map_at + n * EDID_BLOCK;

		store_byte(image->data + map_at, n, at < image->size ? image->data[at] : 0);
	}
}

void edid_store_counts(struct edid_image *image)
{
	size_t count = image->size / EDID_BLOCK - 1;
	uint8_t *first = image->data + EDID_BLOCK;
	uint8_t *displayid = NULL;
	size_t further = 0;

	if (count && edid_override_count(first)) {
		store_byte(first, EDID_OVERRIDE_COUNT, count);
		count = 1;
	}
	store_byte(image->data, EDID_EXTENSIONS, count);
	for (size_t at = EDID_BLOCK; at < image->size; at += EDID_BLOCK) {
		if (image->data[at] == EDID_TAG_MAP)
			store_map(image, at);
		else if (image->data[at] == EDID_TAG_DISPLAYID && displayid)
			further++;
		else if (image->data[at] == EDID_TAG_DISPLAYID)
			displayid = image->data + at;
	}
	if (displayid)
		store_byte(displayid, 4, further);
}
