// SPDX-License-Identifier: MIT
/*
 * Tables that are set in parts side by side, such as addresses 0 to 63 on the left and 64 to 127
 * on the right. A part is a run of lines and a window on them. Going through the parts in the
 * order of their addresses gives the lines of an ordinary table.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_SIDE_BY_SIDE_H
#define EDIDFLASH_FORMATS_DATASHEET_SIDE_BY_SIDE_H

#include "formats/datasheet/columns.h"

#define MAX_PARTS 64

struct table_part {
	const char *start; /* NULL after the last part */
	const char *end;
	size_t line;
	struct window window;
};

/* The next line to be read. */
struct position {
	const char *text;
	size_t line;
	const struct table_part *part; /* NULL in an ordinary table */
};

/* Parse the line and move on. Returns its number, or 0 at the end. */
size_t position_read(struct position *at, char delimiter, struct cells *cells);

/*
 * Follow the addresses of the table that begins at or just after top. Returns false if no part
 * stands beside another. The cost is added to work.
 */
bool side_by_side_find(const struct columns *columns, struct position top,
		       struct table_part parts[static MAX_PARTS + 1], size_t *work);

#endif
