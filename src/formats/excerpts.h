// SPDX-License-Identifier: MIT
/*
 * Each further way of reading a text is another pass over it, which a text of many megabytes
 * cannot afford. Such a text is read in excerpts: the stretches around places that could be the
 * six FF bytes of a header. A short text is its own only excerpt.
 */
#ifndef EDIDFLASH_FORMATS_EXCERPTS_H
#define EDIDFLASH_FORMATS_EXCERPTS_H

#include <stdbool.h>

#include "base/buf.h"

/* Set the first four members, and zero the rest. */
struct excerpts {
	const char *rest;
	size_t size;    /* of the whole text */
	const char *ff; /* how the reader spells a byte of the header */
	bool exact; /* only where zeros enclose the six closely: that passes over addresses in logs
		     */

	struct buf text; /* the current excerpt */
	size_t line;     /* the number of its first line */
	size_t lines_passed;
	size_t copied;
	bool cut_short; /* there are more than may be read */
};

/* A text up to this size is read whole. */
#define EXCERPTS_SHORT_TEXT ((size_t)1 << 20)

/* Move to the next excerpt. After the last, returns false and frees the text. */
bool excerpts_next(struct excerpts *excerpts);

#endif
