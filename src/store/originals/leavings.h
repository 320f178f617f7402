// SPDX-License-Identifier: MIT
/*
 * "Leavings" are what a write leaves on a chip when it is cut short. The "ends" of a write are the
 * bytes that the chip held before it and the bytes that it was to get. This judges whether some
 * contents can be the leavings between two ends, from the bytes alone.
 */
#ifndef EDIDFLASH_STORE_ORIGINALS_LEAVINGS_H
#define EDIDFLASH_STORE_ORIGINALS_LEAVINGS_H

#include "edid/image.h"

/*
 * A write may "spoil" one of these bytes for a while, to keep the checksum wrong on purpose. They
 * share the checksum's page, but the checksum itself is never spoilt: writing it can blow a fuse.
 */
#define LEAVINGS_SPOIL_FIRST 120
#define LEAVINGS_SPOIL_LAST 125

struct write_ends {
	const struct edid_image *old;
	const struct edid_image *new;
};

enum leavings {
	LEAVINGS_NO,
	/* They can be, but so can they be damage to a panel that held one of the two ends. */
	LEAVINGS_PERHAPS,
	/* They are just what the write would leave, which damage hardly imitates. */
	LEAVINGS_SURELY,
};

/* Whether the kernel would take a base block: it mends a header with six bytes right, then sums. */
bool leavings_pass_as_edid(const uint8_t block[static 128]);

/* Whether a computer would reject these contents, or see in them one of the two ends. */
bool leavings_are_safe(const struct edid_image *state, const struct write_ends *ends);

/* How much of two readings of a chip is its own memory: less than `size` if both go on as a mirror.
 */
size_t leavings_extent(const uint8_t *one, const uint8_t *other, size_t size);

/* Only the bytes that both the chip and the old end cover are judged. */
enum leavings leavings_judge(const struct edid_image *chip, const struct write_ends *ends);

#endif
