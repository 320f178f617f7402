// SPDX-License-Identifier: MIT
/* Gather a block's rows from a table under each guess at its columns, and choose among them. */
#ifndef EDIDFLASH_FORMATS_DATASHEET_BLOCK_ROWS_H
#define EDIDFLASH_FORMATS_DATASHEET_BLOCK_ROWS_H

#include "edid/image.h"
#include "formats/datasheet/vote.h"

struct position {
	const char *text;
	size_t line;
};

/* One block, as one guess at the columns reads it. */
struct block_rows {
	struct columns columns;
	struct reading rows[EDID_BLOCK];
	struct position end;
	const char *samples[2]; /* the text of rows 1 and 2 */
	int count;
	int flaws;
	int fit; /* the rows' scores together */
	enum verdict verdict;
	uint8_t block[EDID_BLOCK];
	size_t rival_line; /* of a row that another guess settles otherwise, or 0 */
};

/* Gather the rows whose addresses begin at first. */
void block_rows_gather(struct block_rows *trial, struct columns columns, struct position at,
		       int first);

/* Read the base block with each radix of address and each locator. The best is left first. */
void block_rows_find_best(struct block_rows t[static 3], struct columns c, struct position at);

#endif
