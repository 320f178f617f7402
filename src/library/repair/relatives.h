// SPDX-License-Identifier: MIT
/*
 * The relatives of a block are the known blocks most like it, whatever their models. A byte is
 * strange if it departs from a value that they all share, or is far from every value that they
 * have. That is evidence for a display with no twin, and a check on a twin. See docs/repair.md.
 */
#ifndef EDIDFLASH_LIBRARY_REPAIR_RELATIVES_H
#define EDIDFLASH_LIBRARY_REPAIR_RELATIVES_H

#include "library/library.h"

#define RELATIVES 64

enum byte_standing {
	BYTE_UNJUDGED, /* the unit's own, the checksum, or any byte if there are too few relatives
			*/
	BYTE_SHARED,   /* all relatives have this value */
	BYTE_USUAL,    /* they vary, and one has this value or the next */
	BYTE_NEW,      /* they vary, but none comes so close */
	BYTE_ODD,      /* all have one other value */
};

struct relatives {
	const uint8_t *block; /* that they are the relatives of */
	enum byte_standing standing[EDID_BLOCK];
	struct known nearest; /* valid only if some byte is judged, as the next two are */
	const uint8_t *nearest_block;
	size_t nearest_distance;
};

void relatives_find(struct library *library, const uint8_t block[static 128], size_t number,
		    struct relatives *relatives);

/*
 * Repair a block whose odd bytes are one byte or one whole erased page, if the stored checksum then
 * holds and too little else is strange to hide more damage.
 */
bool relatives_explain(const struct relatives *relatives, uint8_t repaired[static 128]);

/* Whether the block has a page of FF in which most bytes are strange. */
bool relatives_miss_page(const struct relatives *relatives);

/* Whether two strange bytes are off by amounts that cancel in the checksum. */
bool relatives_see_pair_cancel(const struct relatives *relatives);

/* Whether just three bytes, most of them strange, part it from the nearest, and they cancel. */
bool relatives_see_three_cancel(const struct relatives *relatives);

#endif
