// SPDX-License-Identifier: MIT
#include "base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define GROUP 16

struct encoding {
	size_t width;
	bool big_endian;
};

static uint32_t unit_at(const uint8_t *p, struct encoding encoding)
{
	uint32_t unit = 0;

	for (size_t i = 0; i < encoding.width; i++)
		unit = unit << 8 | p[encoding.big_endian ? i : encoding.width - 1 - i];
	return unit;
}

/* A wide encoding shows in its byte-order mark, or in a start that is nearly all ASCII. */
static struct encoding detect_encoding(const uint8_t *data, size_t size)
{
	static const struct encoding wide[] = {
		{ 4, false }, { 4, true }, { 2, false }, { 2, true }
	};

	for (size_t i = 0; i < sizeof(wide) / sizeof(wide[0]); i++) {
		size_t units = size / wide[i].width;
		size_t ascii = 0;

		if (units && unit_at(data, wide[i]) == 0xfeff)
			return wide[i];
		if (units > 64)
			units = 64;
		for (size_t n = 0; n < units; n++) {
			uint32_t unit = unit_at(data + n * wide[i].width, wide[i]);

			ascii += unit < 0x7f && (unit >= ' ' || isspace((int)unit));
		}
		if (ascii > units * 3 / 4)
			return wide[i];
	}
	return (struct encoding){ 1, false };
}

/* The length of the well-formed UTF-8 sequence at p, or 0. RFC 3629, section 4. */
static size_t utf8_at(const uint8_t *p, size_t size, uint32_t *code)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	size_t length = p[0] >= 0xf0 ? 4 : p[0] >= 0xe0 ? 3 : 2;

	*code = p[0];
	if (p[0] < 0x80)
		return 1;
	if (p[0] < 0xc2 || p[0] > 0xf4 || length > size)
		return 0;
	*code &= 0x7fU >> length;
	for (size_t i = 1; i < length; i++) {
		if ((p[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (p[i] & 0x3f);
	}
	return *code < least[length] || *code > 0x10ffff || *code >> 11 == 0x1b ? 0 : length;
}

static size_t next_code_point(const uint8_t *p, size_t size, struct encoding encoding,
			      uint32_t *code)
{
	if (encoding.width == 1) {
		size_t length = p[0] < 0xc2 ? 0 : utf8_at(p, size, code);

		if (!length)
			*code = p[0];
		return length ? length : 1;
	}
	*code = unit_at(p, encoding);
	if (encoding.width == 2 && *code >> 10 == 0x36 && size >= 4 &&
	    unit_at(p + 2, encoding) >> 10 == 0x37) {
		*code = 0x10000 + ((*code & 0x3ff) << 10 | (unit_at(p + 2, encoding) & 0x3ff));
		return 4;
	}
	if (*code > 0x10ffff || *code >> 11 == 0x1b)
		*code = 0xfffd;
	return encoding.width;
}

/* Store a code point as UTF-8, and return its length. */
static size_t put_code_point(uint8_t to[static 4], uint32_t code)
{
	static const uint8_t lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (size_t i = length - 1; i > 0; i--, code >>= 6)
		to[i] = 0x80 | (code & 0x3f);
	to[0] = lead[length] | code;
	return length;
}

void text_add_code_point(struct buf *out, uint32_t code)
{
	uint8_t bytes[4];

	buf_add(out, bytes, put_code_point(bytes, code));
}

/* What stands for a code point in decoded text, or 0 if it is left out. */
static uint32_t normalise(uint32_t code, uint32_t previous)
{
	if (code == '\r' || code == '\n')
		return code == '\n' && previous == '\r' ? 0 : '\n';
	if (code == 0xa0 || code == 0x202f || code == 0x3000)
		return ' ';
	return code == 0x1a || code == 0xfeff || code == 0x200b ? 0 : code;
}

/* Whether a byte stands for itself in decoded text, unless it is the "\n" after a "\r". */
static inline bool is_plain(uint8_t byte)
{
	return ((int8_t)byte > 0) & (byte != '\r') & (byte != 0x1a);
}

/* How many bytes from the start are plain, in whole groups that the compiler can test at once. */
static size_t count_plain(const uint8_t *bytes, size_t size)
{
	size_t count = 0;

	for (; size - count >= GROUP; count += GROUP) {
		uint8_t other = 0;

		for (size_t i = 0; i < GROUP; i++)
			other |= !is_plain(bytes[count + i]);
		if (other)
			break;
	}
	return count;
}

bool text_decode(const void *data, size_t size, struct buf *out)
{
	const uint8_t *bytes = data;
	struct encoding encoding = detect_encoding(bytes, size);
	uint32_t previous = '\n';
	uint8_t chunk[4096];
	size_t used = 0;
	size_t at;

	/* Most files are plain throughout. */
	at = encoding.width == 1 ? count_plain(bytes, size) : 0;
	buf_add(out, bytes, at);
	while (at + encoding.width <= size) {
		uint32_t code = bytes[at];

		if (used > sizeof(chunk) - 4) {
			buf_add(out, chunk, used);
			used = 0;
		}
		if (encoding.width == 1 && is_plain(bytes[at]) && is_plain((uint8_t)previous)) {
			chunk[used++] = bytes[at++];
		} else {
			at += next_code_point(bytes + at, size - at, encoding, &code);
			if (code && !previous)
				return false;
			if (normalise(code, previous))
				used += put_code_point(chunk + used, normalise(code, previous));
		}
		previous = code;
	}
	buf_add(out, chunk, used);
	return out->size || !size;
}

/* C0 and C1 controls, and the marks that reorder text on a screen. */
static bool is_control(uint32_t code)
{
	return code < ' ' || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
	       (code >= 0x2066 && code <= 0x2069);
}

void text_add_safe(struct buf *out, const char *text, bool keep_lines)
{
	const uint8_t *p = (const uint8_t *)text;
	const uint8_t *end = p + strlen(text);

	while (p < end) {
		uint32_t code;
		size_t length = utf8_at(p, (size_t)(end - p), &code);

		if (length && (!is_control(code) || (keep_lines && code == '\n'))) {
			buf_add(out, p, length);
			p += length;
		} else {
			buf_printf(out, "\\x%02x", *p++);
		}
	}
}

static const char *skip_separators(const char *p)
{
	while (*p == ' ' || *p == '.' || *p == '-' || *p == '_')
		p++;
	return p;
}

bool text_same_name(const char *a, const char *b)
{
	for (;; a++, b++) {
		a = skip_separators(a);
		b = skip_separators(b);
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
			return false;
		if (!*a)
			return true;
	}
}

void text_add_folded(struct buf *out, const char *name)
{
	for (name = skip_separators(name); *name; name = skip_separators(name + 1))
		buf_add_char(out, (char)tolower((unsigned char)*name));
}

bool text_starts(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool text_ends_any_case(const char *text, const char *suffix)
{
	size_t length = strlen(text);

	return length >= strlen(suffix) && !strcasecmp(text + length - strlen(suffix), suffix);
}

char *text_trim(char *text)
{
	size_t length;

	while (isspace((unsigned char)*text))
		text++;
	length = strlen(text);
	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return text;
}

size_t text_count_lines(const char *text, const char *end)
{
	size_t count = 0;

	for (; text < end; text++)
		count += *text == '\n';
	return count;
}

bool text_to_number(const char *text, uint64_t max, uint64_t *value)
{
	uint64_t radix = strncasecmp(text, "0x", 2) ? 10 : 16;

	if (radix == 16)
		text += 2;
	*value = 0;
	do {
		uint64_t digit = (uint64_t)text_hex_digit(*text);

		if (digit >= radix || digit > max || *value > (max - digit) / radix)
			return false;
		*value = *value * radix + digit;
	} while (*++text);
	return true;
}

const char *text_to_decimal(const char *text, double *value)
{
	double divisor = 1;
	bool fraction = false;
	int digits = 0;

	for (*value = 0; isdigit((unsigned char)*text) || (*text == '.' && !fraction); text++) {
		if (*text == '.') {
			fraction = true;
			continue;
		}
		*value = *value * 10 + (*text - '0');
		divisor *= fraction ? 10 : 1;
		digits++;
	}
	*value /= divisor;
	return digits && digits < 40 ? text : NULL;
}

int text_choice(const char *name, const char *const names[])
{
	for (int i = 0; names[i]; i++)
		if (text_same_name(name, names[i]))
			return i;
	return -1;
}

void text_copy(char *to, size_t size, const char *from)
{
	size_t length = strnlen(from, size - 1);

	memcpy(to, from, length);
	to[length] = '\0';
}
