// SPDX-License-Identifier: MIT
/* Cut an image into its parts. Any bytes can be cut; faults are for edid_check(). */
#ifndef EDIDFLASH_EDID_SPLIT_H
#define EDIDFLASH_EDID_SPLIT_H

#include "edid/part.h"

struct edid_parts {
	struct edid_part *items; /* in the order of the bytes; to be freed */
	size_t count;
};

void edid_split(const struct edid_image *image, struct edid_parts *parts);

/* Where a DisplayID block keeps its section's checksum, or 0 if that lies outside it. */
size_t edid_displayid_checksum_at(const uint8_t block[static 128]);

#endif
