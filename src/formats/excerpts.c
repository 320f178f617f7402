// SPDX-License-Identifier: MIT
#include "formats/excerpts.h"

#include <string.h>

#include "base/text.h"

/* How much text all excerpts of a long one may hold. */
#define BUDGET ((size_t)512 << 10)

/* Room for a line's prefix before a header, and for the EDID after it. */
#define BEFORE 256
#define AFTER ((size_t)160 << 10)

/* From one FF of a header to the next: a comment may stand between them. */
#define MAX_DISTANCE 96
#define EXACT_DISTANCE 8

static bool has_zero_near(const struct excerpts *e, const char *first, const char *last)
{
	size_t before =
		first - e->rest < EXACT_DISTANCE ? (size_t)(first - e->rest) : EXACT_DISTANCE;

	return memchr(first - before, '0', before) &&
	       memchr(last, '0', strnlen(last, EXACT_DISTANCE));
}

/* The last of six FF that stand close together, or NULL; first gets the first. */
static const char *find_six(const struct excerpts *e, const char *from, const char **first)
{
	size_t length = strlen(e->ff);
	const char *last = from;
	size_t count = 0;

	for (const char *p = from; (p = strstr(p, e->ff)); p += length) {
		count = p - last <= (e->exact ? EXACT_DISTANCE : MAX_DISTANCE) ? count + 1 : 1;
		if (count == 1)
			*first = p;
		last = p;
		if (count == 6 && (!e->exact || has_zero_near(e, *first, last)))
			return last;
	}
	return NULL;
}

static void pass_lines(struct excerpts *e, const char *end)
{
	e->lines_passed += text_count_lines(e->rest, end);
	e->rest = end;
}

/* Move rest to the next excerpt's start, and return its end, or NULL. */
static const char *find_excerpt(struct excerpts *e)
{
	const char *first = e->rest;
	const char *last = find_six(e, e->rest, &first);
	const char *end;

	e->cut_short = last && e->copied >= BUDGET;
	if (!last || e->cut_short)
		return NULL;
	if (first - e->rest > BEFORE)
		pass_lines(e, first - BEFORE);
	/* A further header within the excerpt extends it, so that its dump is not cut off. */
	do {
		end = last + strnlen(last, AFTER);
		last = find_six(e, last + strnlen(last, AFTER / 2), &first);
	} while (last && first < end && e->copied + (size_t)(end - e->rest) < BUDGET);
	return end;
}

bool excerpts_next(struct excerpts *e)
{
	const char *end = e->size <= EXCERPTS_SHORT_TEXT ? strchr(e->rest, '\0') : find_excerpt(e);

	buf_free(&e->text);
	if (!end || end == e->rest)
		return false;
	buf_add(&e->text, e->rest, (size_t)(end - e->rest));
	e->copied += e->text.size;
	e->line = e->lines_passed + 1;
	pass_lines(e, end);
	return true;
}
