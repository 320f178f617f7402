// SPDX-License-Identifier: MIT
/* RFC 4648. Any word decodes as base64, so only a run that is recognisably an EDID is taken. */
#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "formats/byte-stream.h"
#include "formats/encoded/encoded.h"

/* The least that wrapped lines hold; Apple's tools wrap at 16 when the nesting is deep. */
#define LEAST_LINE 16

static int digit_value(char c)
{
	if (c >= 'A' && c <= 'Z')
		return c - 'A';
	if (c >= 'a' && c <= 'z')
		return c - 'a' + 26;
	if (c >= '0' && c <= '9')
		return c - '0' + 52;
	return c == '+' ? 62 : c == '/' ? 63 : -1;
}

/* The length of the digits at p. JSON may escape the slash. */
static size_t digits_at(const char *p)
{
	size_t length = 0;

	while (digit_value(p[length]) >= 0 || (p[length] == '\\' && p[length + 1] == '/'))
		length++;
	return length;
}

/* Where the run goes on after a line end and its quoting, or NULL. */
static const char *next_line(const char *p)
{
	for (; *p && strchr(" \t\n>#\\", *p) && !(p[0] == '\\' && p[1] == '/'); p++)
		p += p[0] == '\\' && (p[1] == 'n' || p[1] == 'r' || p[1] == 't');
	return digits_at(p) ? p : NULL;
}

static bool is_header(const char *p)
{
	return text_starts(p, "AP///////w") || text_starts(p, "AP\\/\\/\\/\\/\\/\\/\\/w");
}

/* Decode the run at p, and return its end. */
static const char *decode(const char *p, struct buf *out, struct stream *stream)
{
	unsigned int pending = 0;
	uint32_t bits = 0;

	stream->width = digits_at(p) * 3 / 4;
	for (;;) {
		size_t length = digits_at(p);
		const char *next;

		for (const char *end = p + length; p < end; p++) {
			if (*p == '\\')
				continue;
			bits = bits << 6 | (uint32_t)digit_value(*p);
			pending += 6;
			if (pending >= 8) {
				pending -= 8;
				buf_add_char(out, (char)(bits >> pending));
			}
		}
		if (length < LEAST_LINE)
			return p;
		next = next_line(p);
		if (!next || (out->size % EDID_BLOCK == 0 && digits_at(next) < LEAST_LINE) ||
		    is_header(next))
			return p;
		p = next;
	}
}

void base64_read(const char *text, struct candidates *found)
{
	struct buf bytes = { 0 };
	size_t line = 1;

	/* Beside another EDID, only one with some of its header is worth the search. */
	if (candidates_usable(found) && !strstr(text, "///") && !strstr(text, "\\/\\/") &&
	    !strstr(text, "<data>"))
		return;
	for (const char *p = text; *p && !found->overflow;) {
		struct stream stream = { .line = line, .needs_edid = true };
		size_t length = digits_at(p);
		const char *end;

		if (length < LEAST_LINE) {
			line += *p == '\n';
			p += length ? length : 1;
			continue;
		}
		buf_clear(&bytes);
		end = decode(p, &bytes, &stream);
		for (; p < end; p++)
			line += *p == '\n';
		stream.data = (const uint8_t *)bytes.data;
		stream.size = bytes.size;
		stream.last_line = line;
		if (bytes.size >= EDID_BLOCK ? edid_recognisable(stream.data)
					     : !memcmp(stream.data, edid_header, 4))
			stream_split(&stream, found);
	}
	buf_free(&bytes);
}
