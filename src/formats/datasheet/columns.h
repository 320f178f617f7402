// SPDX-License-Identifier: MIT
/*
 * The columns of an EDID table: one or two of addresses, and up to three of values, in hex, decimal
 * and binary. They are learnt from three of the header's FF rows. In every other row each number is
 * scored for each column, by where it stands and by whether the columns then agree; what the best
 * numbers say is the row's reading.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_COLUMNS_H
#define EDIDFLASH_FORMATS_DATASHEET_COLUMNS_H

#include "formats/datasheet/cells.h"

#define MAX_ADDRESS_COLUMNS 2
#define MAX_VALUE_COLUMNS 3

/* By how many characters a column that is set with spaces may waver. */
#define COLUMNS_TOLERANCE 2

/* How many FF rows it takes to learn the columns. */
#define COLUMNS_SAMPLE 3

/* What stays the same for a column from row to row. */
enum locator {
	LOCATE_BY_PLACE,
	LOCATE_BY_RANK,      /* how many cells of numbers lie between it and the address */
	LOCATE_FROM_END,     /* how many words follow it */
	LOCATE_FROM_ADDRESS, /* how many words lie between it and the address */
	LOCATORS,
};

struct column {
	int radix;
	int origin;   /* an address column's number for byte 0 */
	bool alone;   /* it is set apart from text */
	bool nibbles; /* binary in two halves */
	int place;
	int rank; /* counted from the address */
	int from_end;
	int from_address;
	int ordinal; /* how many numbers precede it */
};

struct columns {
	char delimiter;
	enum locator locator;
	struct column addresses[MAX_ADDRESS_COLUMNS];
	int address_count;
	struct column values[MAX_VALUE_COLUMNS];
	int value_count;
};

/* What one row says. */
struct reading {
	int score; /* how well it fits the columns; 0 if there is no such row */
	size_t line;
	int values[MAX_VALUE_COLUMNS]; /* -1 where the cell is empty or illegible */
	int address_places[MAX_ADDRESS_COLUMNS];
	int value_places[MAX_VALUE_COLUMNS];
	bool firm[MAX_VALUE_COLUMNS]; /* the value stands exactly in its column */
	bool misnumbered;             /* an address column has another number, or none */
	bool uncertain;               /* only the position of their line gave it its values */
	bool blank;                   /* its address is there, but no value */
};

/*
 * Learn all but the addresses' radixes and the locator. The table counts its bytes from origin, 0
 * or 1. The window may be NULL.
 */
bool columns_learn(const char *const lines[COLUMNS_SAMPLE], const struct window *window, int origin,
		   struct columns *columns);

/* Whether two places are in the same column. */
bool columns_align(const struct columns *columns, int place, int other);

/* The byte that begins with the line's i-th number, or -1. */
int columns_byte_at(const struct column *column, const struct cells *cells, int i);

/* Read the line as the row for an address, or with -1 as a row whose address is misprinted. */
void columns_read(const struct columns *columns, const struct cells *cells, int address,
		  struct reading *reading);

/*
 * If the line has no address, take from it the values that the row lacks in their columns. Returns
 * whether there were any.
 */
bool columns_read_more(const struct columns *columns, const struct cells *cells,
		       struct reading *reading);

/* Move all columns as far as the row's address has moved. */
void columns_shift(struct columns *columns, const struct reading *reading);

/* Follow the columns to where they stood in this row: each page sets them anew. */
void columns_follow(struct columns *columns, const struct reading *reading);

/* How many of the row's value columns hold the value. */
int columns_votes(const struct reading *reading, int value);

#endif
