// SPDX-License-Identifier: MIT
/*
 * Where an EDID begins and ends within a run of bytes, such as a whole chip or a firmware image.
 * What follows its declared length is the surplus: a mirror (the same EDID again, from a chip
 * whose addresses wrap), padding (blank cells) or other data. Nothing here makes messages.
 */
#ifndef EDIDFLASH_FORMATS_EXTENT_H
#define EDIDFLASH_FORMATS_EXTENT_H

#include <stdbool.h>

#include "edid/image.h"

struct bytes {
	const uint8_t *data;
	size_t size;
	size_t known; /* how many from the start are certain */
};

struct extent {
	size_t start;
	size_t size; /* not whole blocks if the EDID is cut short */
	size_t mirror;
	size_t padding;
	size_t other;
	size_t next; /* where a different EDID begins, or the end */
};

/* Whether a whole header stands at that offset. */
bool extent_has_header(const struct bytes *bytes, size_t at);

/* Where the first EDID begins, or the end. Only one at offset 0 may be damaged. */
size_t extent_first(const struct bytes *bytes);

/* The first whole header that a version 1 follows, whatever its checksum, or the end. */
size_t extent_first_header(const struct bytes *bytes);

struct extent extent_measure(const struct bytes *bytes, size_t start);

/* Whether all blocks' checksums hold, the first with its header taken as right. */
bool extent_sums_hold(const uint8_t *data, size_t size);

#endif
