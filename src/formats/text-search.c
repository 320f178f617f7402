// SPDX-License-Identifier: MIT
#include "formats/text-search.h"

#include <string.h>

#include "base/alloc.h"
#include "formats/comments.h"
#include "formats/datasheet/datasheet.h"
#include "formats/encoded/encoded.h"
#include "formats/excerpts.h"
#include "formats/hexdump/edid-decode-report.h"
#include "formats/hexdump/hexdump.h"
#include "formats/hexdump/rewrap.h"

/* One way to read a text: a function of its own, or else the hex dump reader with a spelling. */
struct method {
	void (*read)(const char *text, size_t line, struct candidates *found);
	const char *ff[3]; /* how it spells FF, for finding excerpts; NULL follows the last */
	enum spelling spelling;
	bool exact; /* as in struct excerpts */
};

static const struct method plain_hex = { .ff = { "ff", "FF" } };
static const struct method exact_hex = { .ff = { "ff", "FF" }, .exact = true };

/* These are tried in turn until one gives a sound EDID. */
static const struct method guesses[] = {
	{ .read = escapes_read, .ff = { "\\xff", "\\xFF" } },
	{ .spelling = SPELLING_SHORT_HEX, .ff = { "ff", "FF" } },
	{ .spelling = SPELLING_DECIMAL, .ff = { "255" } },
	{ .spelling = SPELLING_OCTAL, .ff = { "77" } },
	{ .spelling = SPELLING_BINARY, .ff = { "11111111" } },
	{ .read = number_list_read, .ff = { "ff", "FF" } },
	{ .read = rewrap_read, .ff = { "ff", "FF" } },
};

/* What one method finds in the text as it is, and in the text without its comments. */
struct results {
	struct candidates whole;
	struct candidates code;
	bool cut_short; /* there were more excerpts than may be read */
};

static void read_excerpt(const struct method *method, const char *text, size_t line,
			 struct candidates *found)
{
	if (method->read)
		method->read(text, line, found);
	else
		hexdump_read(text, line, method->spelling, found);
}

/* Read each excerpt as it is, unless code_only is set, and then without its comments. */
static void read_excerpts(const struct method *method, const char *text, size_t size,
			  bool code_only, struct results *results)
{
	struct buf code = { 0 };

	for (const char *const *ff = method->ff; *ff; ff++) {
		struct excerpts excerpts = {
			.rest = text, .size = size, .ff = *ff, .exact = method->exact
		};

		while (excerpts_next(&excerpts)) {
			if (!code_only)
				read_excerpt(method, excerpts.text.data, excerpts.line,
					     &results->whole);
			buf_clear(&code);
			if (comments_strip(excerpts.text.data, &code))
				read_excerpt(method, code.data, excerpts.line, &results->code);
		}
		results->cut_short |= excerpts.cut_short && !code_only;
		if (size <= EXCERPTS_SHORT_TEXT)
			break;
	}
	buf_free(&code);
}

static struct sighting first_of(const struct candidates *found)
{
	return found->count ? found->items[0].seen : (struct sighting){ 0 };
}

/* A reading that only stops before the block with the fault is no better, and hides the cause. */
static bool is_better(const struct candidates *a, const struct candidates *b)
{
	if (candidates_quality(a) == QUALITY_SHORT && candidates_quality(b) == QUALITY_FAULTY)
		return first_of(a).size >= first_of(b).size;
	return candidates_quality(a) > candidates_quality(b);
}

/*
 * Whether the text with its comments gives the better message. It does if what was stripped were
 * the rows' offsets, or an unread cell "--": these show where the fault is.
 */
static bool comments_place_fault(const struct results *results)
{
	struct sighting whole = first_of(&results->whole);

	return whole.known < whole.size &&
	       (whole.size == first_of(&results->code).size || whole.size % EDID_BLOCK == 0);
}

/*
 * The code alone is what a compiler would see, so it wins unless it gives less. A whole EDID in it
 * wins even with a wrong checksum, because a comment may hold a byte's old value.
 */
static struct candidates combine(struct results *results)
{
	enum quality whole = candidates_quality(&results->whole);
	enum quality code = candidates_quality(&results->code);

	if (code >= QUALITY_DAMAGED || is_better(&results->code, &results->whole) ||
	    (code == QUALITY_FAULTY && whole == QUALITY_FAULTY && !comments_place_fault(results)))
		candidates_overlay(&results->whole, &results->code);
	candidates_free(&results->code);
	results->whole.overflow |= results->cut_short;
	return results->whole;
}

static void try_guess(const struct method *guess, const char *text, size_t size,
		      struct candidates *found)
{
	struct results results = { 0 };
	struct candidates guessed;

	read_excerpts(guess, text, size, false, &results);
	guessed = combine(&results);
	if (is_better(&guessed, found))
		candidates_overlay(found, &guessed);
	candidates_free(&guessed);
}

/* The candidates must be empty. */
static void search_dumps(const char *text, size_t size, struct candidates *found)
{
	struct results results = { 0 };
	bool read_whole = hexdump_read(text, 1, SPELLING_HEX, &results.whole);

	if (!read_whole) {
		candidates_free(&results.whole);
		read_excerpts(&exact_hex, text, size, false, &results);
	}
	read_excerpts(&plain_hex, text, size, read_whole, &results);
	*found = combine(&results);
	base64_read(text, found);
	for (size_t i = 0; i < ARRAY_SIZE(guesses) && candidates_quality(found) < QUALITY_SOUND;
	     i++)
		try_guess(&guesses[i], text, size, found);
}

/*
 * Code that has each byte's offset in a comment can pass for a faulty table. It is taken as code
 * if, without the comments, there is no table and there is a sound EDID.
 */
static void reconsider_table(const char *text, struct candidates *found)
{
	struct candidates again = { 0 };
	struct buf code = { 0 };

	if (comments_strip(text, &code)) {
		datasheet_read(code.data, &again);
		if (!again.count)
			search_dumps(code.data, code.size, &again);
		else
			candidates_free(&again);
	}
	if (candidates_quality(&again) == QUALITY_SOUND)
		candidates_overlay(found, &again);
	candidates_free(&again);
	buf_free(&code);
}

void text_search(const char *text, struct candidates *found)
{
	size_t size = strlen(text);

	/* Records and tables are never read as plain rows too, which would skip their checks. */
	if (report_read(text, size, found) || hex_records_read(text, found) ||
	    mif_read(text, found))
		return;
	datasheet_read(text, found);
	if (!found->count)
		search_dumps(text, size, found);
	else if (candidates_quality(found) == QUALITY_FAULTY && size <= EXCERPTS_SHORT_TEXT)
		reconsider_table(text, found);
	if (!found->count && strstr(text, "<key>edid-patches</key>"))
		candidates_refuse(found, 1,
				  "no EDID found: this macOS override holds only patches, which "
				  "macOS applies to the EDID that it reads from the display");
}
