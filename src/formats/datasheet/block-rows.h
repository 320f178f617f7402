// SPDX-License-Identifier: MIT
/*
 * The 128 rows of one block, gathered from a table's lines by their addresses. Lines that are no
 * row, such as a page's head and foot, are passed over, and a row whose values stand a few lines
 * from its address is put together. The header does not show the addresses' radix or the locator,
 * so the base block is gathered under each guess at them.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_BLOCK_ROWS_H
#define EDIDFLASH_FORMATS_DATASHEET_BLOCK_ROWS_H

#include "edid/image.h"
#include "formats/datasheet/side-by-side.h"
#include "formats/datasheet/vote.h"

/* One block, as one guess at the columns reads it. */
struct block_rows {
	struct columns columns;
	struct reading rows[EDID_BLOCK];
	struct position end; /* after its last row */
	int count;           /* of rows with a value */
	int flaws;           /* missing rows, and rows whose columns disagree */
	int fit;             /* the rows' scores together */
	enum verdict verdict;
	uint8_t block[EDID_BLOCK];
	size_t rival_line; /* of a row that another guess settles otherwise, or 0 */
};

/* Gather the rows whose addresses begin at first. The cost, in characters, is added to work. */
void block_rows_gather(struct block_rows *block, struct columns columns, struct position at,
		       int first, size_t *work);

/* Gather the base block under each guess, and keep the best. */
void block_rows_find_best(struct block_rows *best, struct columns columns, struct position at,
			  size_t *work);

#endif
