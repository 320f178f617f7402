// SPDX-License-Identifier: MIT
/*
 * A series is one file with more dumps than the readers can tell apart: a table with a dump on each
 * line, or many dumps joined end to end. It is cut where a header begins, so that each piece can be
 * read by itself.
 */
#ifndef EDIDFLASH_LIBRARY_LEARN_SERIES_H
#define EDIDFLASH_LIBRARY_LEARN_SERIES_H

#include <stdbool.h>

#include "base/buf.h"

struct series {
	const struct spelling *spelling; /* of the header */
	const char *next;                /* the header of the next piece, or NULL */
	const char *from;                /* and where that piece begins */
	const char *end;
};

/* Returns false if the data is no series. */
bool series_begin(struct series *series, const struct buf *data);
bool series_next(struct series *series, const char **piece, size_t *size);

#endif
