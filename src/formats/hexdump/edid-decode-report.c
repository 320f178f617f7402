// SPDX-License-Identifier: MIT
#include "formats/hexdump/edid-decode-report.h"

#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/byte-stream.h"

#define ROW_BYTES ((size_t)16)
#define RULE "----------------\n"

struct cursor {
	const char *at;
	const char *end;
	size_t line;
};

static bool is_next(const struct cursor *c, const char *text)
{
	size_t length = strlen(text);

	return (size_t)(c->end - c->at) >= length && !memcmp(c->at, text, length);
}

static bool take_line(struct cursor *c, const char *line)
{
	if (!is_next(c, line))
		return false;
	c->at += strlen(line);
	c->line++;
	return true;
}

/* Sixteen pairs of digits, with single spaces between all of them or none. */
static bool take_row(struct cursor *c, uint8_t row[static ROW_BYTES])
{
	bool spaced = c->end - c->at > 2 && c->at[2] == ' ';
	size_t length = ROW_BYTES * (2 + spaced) - spaced;
	const char *p = c->at;

	if ((size_t)(c->end - p) <= length || p[length] != '\n')
		return false;
	for (size_t i = 0; i < ROW_BYTES; i++, p += 2 + spaced) {
		int high = text_hex_digit(p[0]);
		int low = text_hex_digit(p[1]);

		if ((high | low) < 0 || (spaced && i && p[-1] != ' '))
			return false;
		row[i] = (uint8_t)(high << 4 | low);
	}
	c->at += length + 1;
	c->line++;
	return true;
}

/* The rows under one title, which must be whole blocks that begin with a header. */
static bool take_dump(struct cursor *c, struct candidates *found)
{
	uint8_t bytes[EDID_MAX_SIZE];
	struct stream stream = { .data = bytes, .width = ROW_BYTES };

	take_line(c, "\n");
	stream.line = c->line;
	while (stream.size < sizeof(bytes) && take_row(c, bytes + stream.size)) {
		stream.size += ROW_BYTES;
		stream.last_line = c->line - 1;
		take_line(c, "\n");
	}
	if (!stream.size || stream.size % EDID_BLOCK ||
	    memcmp(bytes, edid_header, EDID_HEADER_SIZE) != 0)
		return false;
	stream_split(&stream, found);
	return true;
}

/* Decoded text is indented, but for a few headings, and ends with one of those. */
static bool is_decoded_text(struct cursor *c)
{
	static const char *const headings[] = {
		RULE,          "Block ",      "Checksum: ", "EDID conformity: ",
		"Failures:\n", "Warnings:\n", "EDID:\n",
	};
	bool at_heading = false;

	for (const char *end; c->at < c->end; c->at = end + 1) {
		end = memchr(c->at, '\n', (size_t)(c->end - c->at));
		if (!end)
			return false;
		if (end == c->at)
			continue;
		at_heading = false;
		for (size_t i = 0; *c->at != ' ' && !at_heading; i++) {
			if (i == ARRAY_SIZE(headings))
				return false;
			at_heading = is_next(c, headings[i]);
		}
	}
	return at_heading;
}

bool report_read(const char *data, size_t size, struct candidates *found)
{
	struct cursor c = { data, data + size, 1 };

	take_line(&c, "\n");
	/* The linuxhw collection has the bytes twice, first under a title of its own. */
	if ((!take_line(&c, "EDID (hex):\n") || take_dump(&c, found)) &&
	    take_line(&c, "edid-decode (hex):\n") && take_dump(&c, found) && take_line(&c, RULE) &&
	    is_decoded_text(&c))
		return true;
	candidates_free(found);
	return false;
}
