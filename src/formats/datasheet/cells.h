// SPDX-License-Identifier: MIT
/*
 * One line of a table, as the numbers in it and where they stand. Its cells are divided by a
 * delimiter, or in text from a PDF by two spaces or more. A number's place is its cell's number in
 * the first case, and the character column of its middle in the second.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_CELLS_H
#define EDIDFLASH_FORMATS_DATASHEET_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A row of an EDID table is never longer, nor richer in numbers. */
#define CELLS_MAX_LENGTH 2048
#define CELLS_MAX_NUMBERS 48

struct number {
	uint32_t digits; /* as nibbles, since the radix is the column's to say */
	int length;
	int radix; /* where a mark such as 0x shows it, or 0 */
	int cell;
	int place;
	int word;   /* counted from the start of the line; with delimiters, only numbers count */
	int rank;   /* how many numbers before it are alone */
	bool alone; /* only numbers share its cell */
};

/* Only the words whose place is from left up to right count, and shift is taken off their places.
 */
struct window {
	int left;
	int right;
	int shift;
};

struct cells {
	struct number numbers[CELLS_MAX_NUMBERS];
	int count;
	int words;
	size_t lines; /* line ends passed: several where a quoted cell is wrapped */
};

/*
 * Parse the line at text, and return the next; an overlong line comes in pieces. The delimiter ' '
 * means columns set with spaces. Without a window, the whole line counts.
 */
const char *cells_parse(const char *text, char delimiter, const struct window *window,
			struct cells *cells);

/* The number's value in that radix, or -1. */
int cells_value(const struct number *number, int radix);

#endif
