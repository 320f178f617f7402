// SPDX-License-Identifier: MIT
#include "library/search.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "library/names.h"

#define SHORTEST_PIECE 5 /* a Dell code */
#define LONGEST_NAME 13
#define LONGEST_LABEL 64

struct search {
	struct search_hits *hits;
	enum search_fit fit;
	struct buf label;
	struct buf folded;
};

static bool collect(void *context, const struct known *known)
{
	struct search *search = context;
	struct search_hit *hit = ARRAY_ADD(search->hits->items, search->hits->count);

	buf_clear(&search->label);
	buf_clear(&search->folded);
	names_add_label(known->data, &search->label);
	names_add_folded(buf_text(&search->label), &search->folded);
	hit->known = *known;
	hit->fit = search->fit;
	TEXT_COPY(hit->label, buf_text(&search->folded));
	return true;
}

static void collect_name(struct library *library, char opening, const char *name, size_t length,
			 struct search *search)
{
	char *pattern = alloc_printf("%c%.*s%c", opening, (int)length, name, NAMES_BAR);

	library_each_named(library, pattern, collect, search);
	free(pattern);
}

static bool note_any(void *found, const struct known *known)
{
	(void)known;
	*(bool *)found = true;
	return false;
}

/* How much of the text's beginning some name holds; less than SHORTEST_PIECE if too little. */
static size_t known_length(struct library *library, const char *text)
{
	size_t length = SHORTEST_PIECE - 1;

	for (bool found = true; found && length < strnlen(text, LONGEST_NAME); length += found) {
		char piece[LONGEST_NAME + 1];

		text_copy(piece, length + 2, text);
		found = false;
		library_each_named(library, piece, note_any, &found);
	}
	return length;
}

/* Samsung's EDIDs drop the "LTN", and Dell's cut both ends. The longest piece that is a name wins.
 */
static void collect_pieces(struct library *library, const struct buf *text, struct search *search)
{
	size_t longest[LONGEST_LABEL] = { 0 };

	for (size_t at = 0; at < text->size && at < LONGEST_LABEL; at++)
		longest[at] = known_length(library, text->data + at);
	for (size_t length = LONGEST_NAME; length >= SHORTEST_PIECE && !search->hits->count;
	     length--) {
		for (size_t at = 0; at < LONGEST_LABEL; at++) {
			/* Without a digit it would be a maker's name. */
			if (length > longest[at] ||
			    strcspn(text->data + at, "0123456789") >= length)
				continue;
			collect_name(library, NAMES_BAR, text->data + at, length, search);
			collect_name(library, NAMES_PIECE, text->data + at, length, search);
		}
	}
}

static int by_rank(const struct search_hit *a, const struct search_hit *b)
{
	return known_outranks(&b->known, &a->known) - known_outranks(&a->known, &b->known);
}

static int by_id(const void *left, const void *right)
{
	const struct search_hit *a = left;
	const struct search_hit *b = right;

	if (a->known.id != b->known.id)
		return a->known.id < b->known.id ? -1 : 1;
	return a->fit != b->fit ? (int)a->fit - (int)b->fit : by_rank(a, b);
}

static int by_label(const void *left, const void *right)
{
	const struct search_hit *a = left;
	const struct search_hit *b = right;
	int order = a->fit != b->fit ? (int)a->fit - (int)b->fit : strcmp(a->label, b->label);

	return order ? order : by_rank(a, b);
}

static void put_in_order(struct search_hits *hits)
{
	size_t kept = 1;

	if (!hits->count)
		return;
	qsort(hits->items, hits->count, sizeof(*hits->items), by_id);
	for (size_t i = 1; i < hits->count; i++)
		if (hits->items[i].known.id != hits->items[kept - 1].known.id)
			hits->items[kept++] = hits->items[i];
	hits->count = kept;
	qsort(hits->items, hits->count, sizeof(*hits->items), by_label);
}

bool search_parse_id(const char *text, uint64_t *id)
{
	if (text_starts(text, KNOWN_PREFIX))
		text += strlen(KNOWN_PREFIX);
	*id = 0;
	for (size_t i = 0; i < KNOWN_ID_SIZE - 1; i++) {
		int digit = text_hex_digit(text[i]);

		if (digit < 0)
			return false;
		*id = *id << 4 | (unsigned int)digit;
	}
	return !text[KNOWN_ID_SIZE - 1];
}

void search_library(struct library *library, const char *text, enum search_fit loosest,
		    struct search_hits *hits)
{
	struct search search = { .hits = hits, .fit = SEARCH_WHOLE };
	struct buf folded = { 0 };
	struct known known;
	uint64_t id;

	*hits = (struct search_hits){ 0 };
	if (!search_parse_id(text, &id))
		names_add_folded(text, &folded);
	else if (library_get(library, id, &known))
		collect(&search, &known);
	if (folded.size)
		collect_name(library, NAMES_BAR, folded.data, folded.size, &search);
	search.fit = SEARCH_WITHIN;
	if (folded.size && loosest >= SEARCH_WITHIN)
		library_each_named(library, folded.data, collect, &search);
	search.fit = SEARCH_PIECE;
	if (loosest >= SEARCH_PIECE && !hits->count)
		collect_pieces(library, &folded, &search);
	put_in_order(hits);
	buf_free(&folded);
	buf_free(&search.label);
	buf_free(&search.folded);
}

bool search_knows_product(struct library *library, const uint8_t base[static 128])
{
	char pnp_id[NAMES_PNP_SIZE];
	struct search_hits hits;

	names_pnp_id(base, pnp_id);
	search_library(library, pnp_id, SEARCH_WHOLE, &hits);
	free(hits.items);
	return hits.count;
}
