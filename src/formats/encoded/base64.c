// SPDX-License-Identifier: MIT
/* RFC 4648. Any word decodes as base64, so only a run that is recognisably an EDID is taken. */
#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "formats/byte-stream.h"
#include "formats/encoded/encoded.h"

/* The least that wrapped lines hold; Apple's tools wrap at 16 when the nesting is deep. */
#define LEAST_LINE 16

#define NO_DIGIT 0xff

struct decoder {
	uint8_t values[256]; /* of each character as a digit */
	struct buf bytes;
};

static bool is_digit(const struct decoder *d, char c)
{
	return d->values[(unsigned char)c] != NO_DIGIT;
}

/* The length of the digits at p. JSON may escape the slash. */
static size_t digits_at(const struct decoder *d, const char *p)
{
	size_t length = 0;

	while (is_digit(d, p[length]) || (p[length] == '\\' && p[length + 1] == '/'))
		length++;
	return length;
}

/* The next run of digits that is long enough for a line, or NULL. */
static const char *find_run(const struct decoder *d, const char *p)
{
	for (size_t run = 0; *p; p++) {
		run = (run + 1) * (is_digit(d, *p) | (p[0] == '\\' && p[1] == '/'));
		if (run == LEAST_LINE)
			return p + 1 - run;
	}
	return NULL;
}

/* Where the run goes on after a line end and its quoting, or NULL. */
static const char *next_line(const struct decoder *d, const char *p)
{
	for (; *p && strchr(" \t\n>#\\", *p) && !(p[0] == '\\' && p[1] == '/'); p++)
		p += p[0] == '\\' && (p[1] == 'n' || p[1] == 'r' || p[1] == 't');
	return is_digit(d, *p) || *p == '\\' ? p : NULL;
}

static bool is_header(const char *p)
{
	return text_starts(p, "AP///////w") || text_starts(p, "AP\\/\\/\\/\\/\\/\\/\\/w");
}

/* Decode the run at p, as far as two of the largest EDIDs reach, and return the run's end. */
static const char *decode(struct decoder *d, const char *p)
{
	unsigned int pending = 0;
	uint32_t bits = 0;

	for (;;) {
		size_t length = digits_at(d, p);
		const char *end = p + length;
		const char *next;

		for (; p < end && d->bytes.size < 2 * EDID_MAX_SIZE; p++) {
			if (*p == '\\')
				continue;
			bits = bits << 6 | d->values[(unsigned char)*p];
			pending += 6;
			if (pending >= 8) {
				pending -= 8;
				buf_add_char(&d->bytes, (char)(bits >> pending));
			}
		}
		next = length < LEAST_LINE ? NULL : next_line(d, end);
		if (!next || (d->bytes.size % EDID_BLOCK == 0 && digits_at(d, next) < LEAST_LINE) ||
		    is_header(next))
			return end;
		p = next;
	}
}

static bool is_edid(const struct buf *bytes)
{
	return bytes->size >= EDID_BLOCK ? edid_recognisable((const uint8_t *)bytes->data)
					 : !memcmp(bytes->data, edid_header, 4);
}

void base64_read(const char *text, struct candidates *found)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	struct decoder d = { 0 };
	const char *counted = text;
	size_t line = 1;

	/* Beside another EDID, only one with some of its header is worth the search. */
	if (candidates_quality(found) > QUALITY_FAULTY && !strstr(text, "///") &&
	    !strstr(text, "\\/\\/") && !strstr(text, "<data>"))
		return;
	memset(d.values, NO_DIGIT, sizeof(d.values));
	for (uint8_t i = 0; digits[i]; i++)
		d.values[(unsigned char)digits[i]] = i;
	for (const char *p = text, *end; !found->overflow && (p = find_run(&d, p)); p = end) {
		struct stream stream = { .needs_edid = true };

		buf_clear(&d.bytes);
		end = decode(&d, p);
		if (!is_edid(&d.bytes))
			continue;
		stream.data = (const uint8_t *)d.bytes.data;
		stream.size = d.bytes.size;
		stream.width = digits_at(&d, p) * 3 / 4;
		stream.line = line + text_count_lines(counted, p);
		stream.last_line = line = stream.line + text_count_lines(p, end);
		counted = end;
		stream_split(&stream, found);
	}
	buf_free(&d.bytes);
}
