// SPDX-License-Identifier: MIT
#include "flash/leavings.h"

#include <string.h>

#include "flash/flash.h"

struct tally {
	size_t old; /* bytes that only the old image has */
	size_t new;
	size_t spoilt;
	size_t torn; /* the one stretch of a write's size that holds anything else, or SIZE_MAX */
	bool impossible;
};

/*
 * A page that was being written may hold anything, and a write that rolled over leaves its own
 * bytes nearby.
 */
static bool may_be_torn(size_t at, uint8_t value, const uint8_t *old, const uint8_t *new)
{
	size_t page = at - at % FLASH_PAGE_SIZE;
	size_t stretch = at - at % EEPROM_MAX_WRITE;

	return memcmp(old + page, new + page, FLASH_PAGE_SIZE) != 0 ||
	       (memcmp(old + stretch, new + stretch, EEPROM_MAX_WRITE) != 0 &&
		memchr(new + stretch, value, EEPROM_MAX_WRITE));
}

static void count_byte(struct tally *tally, size_t at, uint8_t value, const uint8_t *old,
		       const uint8_t *new)
{
	if (value == old[at] || value == new[at]) {
		tally->old += value != new[at];
		tally->new += value != old[at];
	} else if (at >= PLAN_SPOIL_FIRST && at <= PLAN_SPOIL_LAST) {
		tally->spoilt++;
	} else {
		tally->impossible |=
			!may_be_torn(at, value, old, new) ||
			(tally->torn != SIZE_MAX && tally->torn != at / EEPROM_MAX_WRITE);
		tally->torn = at / EEPROM_MAX_WRITE;
	}
}

static bool repeats_start(const struct edid_image *image, size_t block)
{
	return block && !memcmp(image->data, image->data + block, EDID_BLOCK);
}

enum leavings leavings_judge(const struct edid_image *chip, const struct plan_ends *ends)
{
	struct tally tally = { .torn = SIZE_MAX };

	for (size_t block = 0; block < chip->size && block < ends->old->size; block += EDID_BLOCK) {
		const struct edid_image *new = block < ends->new->size ? ends->new : ends->old;

		/* A mirror shows whatever happened to the first block. */
		if (repeats_start(chip, block) && repeats_start(ends->old, block))
			continue;
		for (size_t at = block; at < block + EDID_BLOCK; at++)
			count_byte(&tally, at, chip->data[at], ends->old->data, new->data);
	}
	if (tally.impossible)
		return LEAVINGS_NO;
	if (tally.torn != SIZE_MAX)
		return LEAVINGS_PERHAPS;
	/* A plan spoils one byte, and mends it before the checksum changes. */
	if (tally.spoilt == 1 && chip->data[EDID_CHECKSUM] == ends->old->data[EDID_CHECKSUM])
		return LEAVINGS_SURELY;
	return tally.spoilt && !(tally.old && tally.new) ? LEAVINGS_PERHAPS : LEAVINGS_SURELY;
}
