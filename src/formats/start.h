// SPDX-License-Identifier: MIT
/* What the top of a dump looks like: a ruler, and a row with the EDID's header. */
#ifndef EDIDFLASH_FORMATS_START_H
#define EDIDFLASH_FORMATS_START_H

#include "formats/row.h"

/* How a row would begin a dump. */
struct start {
	size_t skip; /* bytes before the data */
	int score;   /* bytes of the header that are right; 0 if too few are */
};

struct start start_find(const struct row *row);

/* The column numbers above a dump, perhaps with a corner cell. */
bool start_is_ruler(const struct row *row);

#endif
