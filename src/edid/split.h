// SPDX-License-Identifier: MIT
/*
 * Cutting an image into its parts: the base block's five sections and four descriptors, then each
 * extension's header followed by what it holds. Any bytes can be cut; check.h says what is wrong
 * with them.
 */
#ifndef EDIDFLASH_EDID_SPLIT_H
#define EDIDFLASH_EDID_SPLIT_H

#include "edid/part.h"

struct edid_parts {
	struct edid_part *items; /* in the order of the bytes; to be freed */
	size_t count;
};

void edid_split(const struct edid_image *image, struct edid_parts *parts);

/* The first layout of the family that matches these bytes. A size of 0 takes each layout's own. */
const struct edid_layout *edid_family_choose(const struct edid_family *family, const uint8_t *bytes,
					     size_t size);

#endif
