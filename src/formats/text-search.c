// SPDX-License-Identifier: MIT
/* Read a text in the less likely ways, one after another, until one gives an EDID. */
#include <string.h>

#include "base/alloc.h"
#include "base/buf.h"
#include "formats/datasheet/datasheet.h"
#include "formats/encoded/encoded.h"
#include "formats/hexdump/hexdump.h"
#include "formats/hexdump/rewrap.h"
#include "formats/text-search.h"

/* Each guess is another pass, so of a longer text only this much is read, around its headers. */
#define BUDGET ((size_t)1 << 20)

/* Room for a line's prefix before a header, and for the largest EDID after it. */
#define BEFORE ((size_t)256)
#define AFTER ((size_t)256 << 10)

static const struct {
	enum spelling spelling;
	const char *ff; /* how it spells a byte of the header */
} guesses[] = {
	{ SPELLING_SHORT_HEX, "ff" }, { SPELLING_SHORT_HEX, "FF" },    { SPELLING_DECIMAL, "255" },
	{ SPELLING_OCTAL, "77" },     { SPELLING_BINARY, "11111111" },
};

/* Let a guess replace what was found if it succeeds, or if it alone can say what is wrong. */
static void adopt(struct candidates *found, struct candidates *guess)
{
	if (candidates_usable(guess) || (guess->count && !found->count)) {
		candidates_free(found);
		*found = *guess;
		*guess = (struct candidates){ 0 };
	} else {
		candidates_free(guess);
	}
}

/* The next place where the header's six like bytes stand close together, or NULL. */
static const char *find_six(const char *text, const char *ff)
{
	const char *first = text;
	const char *last = text;
	int count = 0;

	for (const char *p = text; count < 6 && (p = strstr(p, ff)); last = p++) {
		count = p - last <= 32 ? count + 1 : 1;
		if (count == 1)
			first = p;
	}
	return count == 6 ? first : NULL;
}

/* Copy the text around each header, and of the rest the line ends. False if some is left over. */
static bool excerpt(const char *text, const char *ff, struct buf *out)
{
	size_t copied = 0;

	for (const char *six; (six = find_six(text, ff));) {
		size_t length;

		if (copied >= BUDGET)
			return false;
		for (; (size_t)(six - text) > BEFORE; text++)
			if (*text == '\n')
				buf_add_char(out, '\n');
		length = strnlen(text, BEFORE + AFTER);
		buf_add(out, text, length);
		copied += length;
		text += length;
	}
	return true;
}

static void guess_read(const char *text, struct candidates *found)
{
	struct candidates guess = { 0 };
	struct buf part = { 0 };
	bool is_short;

	if (candidates_usable(found))
		return;
	is_short = strnlen(text, BUDGET) < BUDGET;
	escapes_read(text, &guess);
	adopt(found, &guess);
	for (size_t i = 0; i < ARRAY_SIZE(guesses) && !candidates_usable(found); i++) {
		bool whole;

		if (is_short && i && guesses[i].spelling == guesses[i - 1].spelling)
			continue;
		buf_clear(&part);
		whole = is_short || excerpt(text, guesses[i].ff, &part);
		hexdump_read(is_short ? text : buf_text(&part), guesses[i].spelling, &guess);
		guess.overflow |= !whole;
		adopt(found, &guess);
	}
	buf_free(&part);
	if (is_short && !candidates_usable(found)) {
		rewrap_read(text, &guess);
		adopt(found, &guess);
	}
}

void text_search(const char *text, struct candidates *found)
{
	/* These two come first and stand alone: as plain rows they would lose their checks. */
	hex_records_read(text, found);
	if (found->count || found->stray.seen.size)
		return;
	datasheet_read(text, found);
	if (found->count)
		return;

	hexdump_read(text, SPELLING_HEX, found);
	base64_read(text, found);
	guess_read(text, found);
}
