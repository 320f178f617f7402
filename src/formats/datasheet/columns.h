// SPDX-License-Identifier: MIT
/* The columns of an EDID table: learnt from the header's FF rows, then found in every other. */
#ifndef EDIDFLASH_FORMATS_DATASHEET_COLUMNS_H
#define EDIDFLASH_FORMATS_DATASHEET_COLUMNS_H

#include "formats/datasheet/cells.h"

#define MAX_ADDRESS_COLUMNS 2
#define MAX_VALUE_COLUMNS 3

/* How many successive FF rows it takes to learn the columns. */
#define COLUMNS_SAMPLE 3

/* What stays the same for a column from row to row. */
enum locator {
	LOCATE_BY_PLACE,
	LOCATE_BY_RANK,
	LOCATE_FROM_END,
	LOCATE_FROM_ADDRESS,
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
	bool misnumbered;
	bool blank; /* its address is there, but no value */
};

/* Learn all but the addresses' radixes and the locator, which only a trial can show. */
bool columns_learn(const char *const lines[COLUMNS_SAMPLE], struct columns *columns);

/* The byte that begins with the record's i-th number, or -1. */
int columns_byte_at(const struct column *column, const struct cells *cells, int i);

/* Read the record as the row for an address, or with -1 as a row whose address is misprinted. */
void columns_read(const struct columns *columns, const struct cells *cells, int address,
		  struct reading *reading);

/* Follow the columns to where they stood in this row: each page sets them anew. */
void columns_follow(struct columns *columns, const struct reading *reading);

/* How many of the row's value columns hold the value. */
int columns_votes(const struct reading *reading, int value);

#endif
