// SPDX-License-Identifier: MIT
/* One line of a table, as the numbers in it and where they stand. */
#ifndef EDIDFLASH_FORMATS_DATASHEET_CELLS_H
#define EDIDFLASH_FORMATS_DATASHEET_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A row of an EDID table is never longer, nor richer in numbers. */
#define CELLS_MAX_LENGTH 2048
#define CELLS_MAX_NUMBERS 40

struct number {
	uint32_t digits; /* as nibbles, since the radix is the column's to say */
	int length;
	int radix;  /* where a mark such as 0x shows it, or 0 */
	int cell;   /* without delimiters, two spaces end one */
	int place;  /* the cell; without delimiters, the character column */
	int word;   /* counted from the start of the line; with delimiters, only numbers count */
	int rank;   /* how many numbers before it are alone */
	bool alone; /* only numbers share its cell */
};

struct cells {
	struct number numbers[CELLS_MAX_NUMBERS];
	int count;
	int words;
	size_t lines; /* line ends passed: several where a quoted cell is wrapped */
};

/*
 * Parse the line at text, and return the next; an overlong line comes in pieces. The delimiter ' '
 * means columns set with spaces.
 */
const char *cells_parse(const char *text, char delimiter, struct cells *cells);

/* The number's value in that radix, or -1. */
int cells_value(const struct number *number, int radix);

#endif
