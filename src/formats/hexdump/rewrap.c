// SPDX-License-Identifier: MIT
#include "formats/hexdump/rewrap.h"

#include <stdlib.h>
#include <string.h>

#include "base/buf.h"
#include "formats/hexdump/hexdump.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

/* No row with its offset and ASCII column is longer. */
#define LONG_LINE 256

/* No line that was wrapped in mid-word is shorter. */
#define LEAST_WRAP 16

struct line {
	const char *text; /* after any quoting */
	size_t length;    /* without trailing spaces */
	bool bare;        /* nothing but hex digits and spaces */
	bool unbroken;    /* nothing but hex digits */
};

static struct line line_at(const char *p, const char *end)
{
	struct line line = { .text = p + strspn(p, "> \t") };

	line.length = (size_t)(end - line.text);
	while (line.length && line.text[line.length - 1] == ' ')
		line.length--;
	line.bare = line.length && strspn(line.text, HEX_DIGITS " ") >= line.length;
	line.unbroken = line.length && strspn(line.text, HEX_DIGITS) == line.length;
	return line;
}

/* What joins a line to the one above, or NULL if it is a line of its own. */
static const char *joint_of(const struct line *above, const struct line *line)
{
	const char *end = above->text + above->length;

	if (above->unbroken && above->length >= LEAST_WRAP && line->unbroken &&
	    line->length <= above->length)
		return "";
	/* A log's prefix makes each row too long for mail, which wraps it at a space. */
	if (line->bare && !above->bare && above->length >= LEAST_WRAP && end[-3] == ' ' &&
	    strspn(end - 2, HEX_DIGITS) == 2)
		return " ";
	return NULL;
}

/* Whether the word at p is an offset that could follow the last one, which it then replaces. */
static bool is_next_offset(const char *p, unsigned long *last)
{
	size_t length = strspn(p, HEX_DIGITS);
	unsigned long offset;

	if (length > 8 || (p[length] == ':' ? length < 2 : p[length] != ' ' || length < 6))
		return false;
	offset = strtoul(p, NULL, 16);
	if (offset % 16 || offset <= *last || offset > *last + 0x200)
		return false;
	*last = offset;
	return true;
}

/* Put an escaped "\n" before each offset: that ends a row, and keeps the lines' numbers. */
static bool add_split(const struct line *line, struct buf *out)
{
	unsigned long last = 0;

	for (const char *p = line->text; p < line->text + line->length; p++) {
		buf_add_char(out, *p);
		if (*p != ' ' || !is_next_offset(p + 1, &last))
			continue;
		if (p - line->text >= 2 && p[-1] == '*' && p[-2] == ' ') {
			out->data[out->size - 2] = ' ';
			buf_add_text(out, "\\n*");
		}
		buf_add_text(out, "\\n");
	}
	return last;
}

void rewrap_read(const char *text, size_t first_line, struct candidates *found)
{
	struct line above = { .text = text };
	struct buf out = { 0 };
	bool changed = false;
	size_t owed = 0; /* line ends held back while lines are joined */

	for (const char *p = text; *p; p += *p == '\n', owed++) {
		const char *end = strchrnul(p, '\n');
		struct line line = line_at(p, end);
		const char *joint = joint_of(&above, &line);

		for (; !joint && owed; owed--)
			buf_add_char(&out, '\n');
		buf_add_text(&out, joint ? joint : "");
		if (line.length > LONG_LINE)
			changed |= add_split(&line, &out);
		else
			buf_add(&out, line.text, line.length);
		changed |= joint != NULL;
		above = line;
		p = end;
	}
	if (changed)
		hexdump_read(buf_text(&out), first_line, SPELLING_HEX, found);
	buf_free(&out);
}
