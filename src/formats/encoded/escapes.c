// SPDX-License-Identifier: MIT
/* A quoted string in which only some bytes are escaped: b'\x00\xff...\nAUO'. */
#include <string.h>

#include "base/text.h"
#include "formats/byte-stream.h"
#include "formats/encoded/encoded.h"

/* Decode up to the closing quote or the end of the line, and return that place. */
static const char *decode(const char *p, char quote, struct buf *out)
{
	static const char letters[] = "abfnrtv0";
	static const char controls[] = "\a\b\f\n\r\t\v";

	for (; *p && *p != '\n' && *p != quote; p++) {
		char byte = *p;

		if (byte == '\\' && p[1] == 'x' && text_hex_digit(p[2]) >= 0 &&
		    text_hex_digit(p[3]) >= 0) {
			byte = (char)(text_hex_digit(p[2]) << 4 | text_hex_digit(p[3]));
			p += 3;
		} else if (byte == '\\' && p[1] && p[1] != '\n') {
			const char *letter = strchr(letters, *++p);

			byte = *(letter ? controls + (letter - letters) : p);
		}
		buf_add_char(out, byte);
	}
	return p;
}

/* A damaged header may begin with plain characters. Returns the string's start, not before from. */
static const char *find_start(const char *from, const char *escape)
{
	for (const char *p = escape; p > from && escape - p <= EDID_HEADER_SIZE; p--)
		if (p[-1] == '\'' || p[-1] == '"')
			return p;
	return escape;
}

void escapes_read(const char *text, size_t line, struct candidates *found)
{
	struct buf bytes = { 0 };
	const char *counted = text;

	for (const char *p = text, *escape; !found->overflow && (escape = strstr(p, "\\x"));) {
		p = find_start(p, escape);
		line += text_count_lines(counted, p);
		counted = p;
		buf_clear(&bytes);
		p = decode(p, (char)(p > text && p[-1] == '"' ? '"' : '\''), &bytes);
		if (bytes.size < EDID_BLOCK / 2)
			continue;
		stream_split(&(struct stream){ .data = (const uint8_t *)bytes.data,
					       .size = bytes.size,
					       .line = line,
					       .last_line = line,
					       .width = bytes.size,
					       .proof = PROOF_EDID },
			     found);
	}
	buf_free(&bytes);
}
