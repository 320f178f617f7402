// SPDX-License-Identifier: MIT
/*
 * The search for a table in a long text. Bytes 1 to 6 of every EDID are FF, so a table shows as
 * three lines, close together, that each have an FF in some radix and a small number that counts
 * up. This is only a quick test of their characters; columns_learn() has the last word.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_HEADER_ROWS_H
#define EDIDFLASH_FORMATS_DATASHEET_HEADER_ROWS_H

#include "formats/datasheet/side-by-side.h"

/* Set next, and zero the rest. */
struct header_rows {
	struct position next;
	const char *limit; /* no table begins above it */

	const char *lines[COLUMNS_SAMPLE];
	size_t line_numbers[COLUMNS_SAMPLE];
	unsigned int numbers[COLUMNS_SAMPLE]; /* for each line, a bit for each small number in it */
	struct position top;                  /* the table begins at or below it */
};

/* Move on to the next three such lines. False at the end of the text. */
bool header_rows_find(struct header_rows *header);

/* Pass over the text up to the end of a table. */
void header_rows_skip(struct header_rows *header, const char *end);

#endif
