// SPDX-License-Identifier: MIT
/*
 * Finds known images by what a label or a computer calls the display. Images that share a part
 * number are its variants, and this also says in which fields they differ.
 */
#ifndef EDIDFLASH_LIBRARY_SEARCH_H
#define EDIDFLASH_LIBRARY_SEARCH_H

#include "library/library.h"

enum search_fit {
	SEARCH_WHOLE,  /* the text is one of the image's names */
	SEARCH_WITHIN, /* the text is part of a name */
	SEARCH_PIECE,  /* a name is part of the text: the EDID holds less than the label says */
};

struct search_hit {
	struct known known;
	enum search_fit fit;
	char label[32]; /* names_add_label(), folded; variants share it */
};

struct search_hits {
	struct search_hit *items; /* to be freed */
	size_t count;
};

/*
 * Find the images that fit the text as well as `loosest` or better, each once. Case and
 * punctuation do not matter. Whole matches come first; variants are together, the commonest first.
 * SEARCH_PIECE is tried only when nothing else fits.
 */
void search_library(struct library *library, const char *text, enum search_fit loosest,
		    struct search_hits *hits);

/* Whether a known image has this block's vendor and product code. */
bool search_knows_product(struct library *library, const uint8_t base[static 128]);

/* Read an id, with or without "library:" before it. */
bool search_parse_id(const char *text, uint64_t *id);

#endif
