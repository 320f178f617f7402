// SPDX-License-Identifier: MIT
/*
 * What the top of a dump looks like. Its first row holds the EDID's header, perhaps damaged, and
 * perhaps behind an offset that looks like data. Above that may stand a ruler: the column numbers
 * 00 01 02 and so on.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_FIRST_ROW_H
#define EDIDFLASH_FORMATS_HEXDUMP_FIRST_ROW_H

#include "formats/hexdump/row-parser.h"

/* How a row would begin a dump. */
struct first_row {
	size_t skip; /* bytes before the data */
	int score;   /* bytes of the header that are right; 0 if too few are */
};

struct first_row first_row_find(const struct row *row);

/* The column numbers above a dump, perhaps with a corner cell. */
bool first_row_is_ruler(const struct row *row);

#endif
