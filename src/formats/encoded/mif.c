// SPDX-License-Identifier: MIT
/*
 * Quartus memory initialization files, as in Intel's "Memory Initialization File (.mif)
 * Definition": settings such as "DEPTH = 128;", and then entries between CONTENT BEGIN and END.
 * "A : D0 D1;" fills the addresses from A on, and "[A..B] : D0 D1;" repeats the data over a range.
 * Of several entries for one address the last counts.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/byte-order.h"
#include "formats/encoded/encoded.h"
#include "formats/encoded/memory-map.h"

/* The settings stand within so much text. */
#define MAX_PREAMBLE 65536

#define MAX_DEPTH ((uint64_t)1 << 20)

/* How many words all entries and memories may fill: one short range can stand for a million. */
#define MAX_WORK (8 * MAX_DEPTH)

struct parser {
	const char *token; /* a word or one other character; empty at the end */
	size_t length;
	size_t line;

	uint64_t width;
	uint64_t depth;
	unsigned int address_radix;
	unsigned int data_radix;

	uint64_t *words;
	size_t *lines; /* of the entry that set each word, or 0 */
	uint64_t work;
	struct memory_map map;
};

/* The end of the space, the comment or the quoting of mail at p, or p. */
static const char *gap_end(const char *p)
{
	const char *close = *p == '%' ? strchr(p + 1, '%') : NULL;

	if (p[0] == '-' && p[1] == '-')
		return text_line_end(p);
	return close ? close + 1 : p + (*p == ' ' || *p == '\t' || *p == '\n' || *p == '>');
}

static void advance(struct parser *s)
{
	const char *p = s->token + s->length;

	for (const char *end; (end = gap_end(p)) > p;)
		for (; p < end; p++)
			s->line += *p == '\n';
	s->token = p;
	while (isalnum((unsigned char)*p) || *p == '_')
		p++;
	s->length = p > s->token ? (size_t)(p - s->token) : *p != '\0';
}

static bool take(struct parser *s, const char *token)
{
	if (toupper((unsigned char)*s->token) != *token || s->length != strlen(token) ||
	    strncasecmp(s->token, token, s->length) != 0)
		return false;
	advance(s);
	return true;
}

static bool take_number(struct parser *s, unsigned int radix, uint64_t *value)
{
	*value = 0;
	for (size_t i = 0; i < s->length; i++) {
		unsigned int digit = (unsigned int)text_hex_digit(s->token[i]);

		if (digit >= radix || __builtin_mul_overflow(*value, radix, value) ||
		    __builtin_add_overflow(*value, digit, value))
			return false;
	}
	if (!s->length)
		return false;
	advance(s);
	return true;
}

/* 0 for an unknown one, in which no number can be read. */
static unsigned int take_radix(struct parser *s)
{
	if (take(s, "DEC") || take(s, "UNS"))
		return 10;
	return take(s, "HEX") ? 16 : take(s, "BIN") ? 2 : take(s, "OCT") ? 8 : 0;
}

/* Pass over anything else, such as a title. False unless the content follows. */
static bool take_settings(struct parser *s)
{
	const char *start = s->token;

	s->width = s->depth = 0;
	s->address_radix = s->data_radix = 16;
	while (s->length && s->token - start < MAX_PREAMBLE) {
		if (take(s, "WIDTH") && take(s, "="))
			take_number(s, 10, &s->width);
		else if (take(s, "DEPTH") && take(s, "="))
			take_number(s, 10, &s->depth);
		else if (take(s, "ADDRESS_RADIX") && take(s, "="))
			s->address_radix = take_radix(s);
		else if (take(s, "DATA_RADIX") && take(s, "="))
			s->data_radix = take_radix(s);
		else if (take(s, "CONTENT") && take(s, "BEGIN"))
			return s->width && s->depth;
		else
			advance(s);
	}
	return false;
}

/* A word that fits the width. A negative one is stored in two's complement. */
static bool take_datum(struct parser *s, uint64_t *value)
{
	uint64_t most = UINT64_MAX >> (64 - s->width);
	bool negative = s->data_radix == 10 && take(s, "-");

	if (!take_number(s, s->data_radix, value) || *value > (negative ? most / 2 + 1 : most))
		return false;
	if (negative)
		*value = (~*value + 1) & most;
	return true;
}

/* The ".." of a range. */
static bool take_dots(struct parser *s)
{
	if (!text_starts(s->token, ".."))
		return false;
	s->length = 2;
	advance(s);
	return true;
}

/* Returns what is wrong with the entry, or NULL. */
static const char *take_entry(struct parser *s)
{
	size_t line = s->line;
	bool is_range = take(s, "[");
	uint64_t last = s->depth - 1;
	uint64_t first;
	uint64_t at;

	if (!take_number(s, s->address_radix, &first) ||
	    (is_range &&
	     !(take_dots(s) && take_number(s, s->address_radix, &last) && take(s, "]"))) ||
	    !take(s, ":"))
		return "does not begin with an address in ADDRESS_RADIX and a colon";
	if (first > last || last >= s->depth)
		return "has an address beyond DEPTH, or a range that runs backwards";
	for (at = first; at == first || !take(s, ";"); at++) {
		if (at > last)
			return "has more data than its addresses hold, or lacks its semicolon";
		if (!take_datum(s, &s->words[at]))
			return "has data that does not fit DATA_RADIX and WIDTH, or lacks its "
			       "semicolon";
		s->lines[at] = line;
	}
	for (uint64_t count = at - first; is_range && at <= last; at++) {
		s->words[at] = s->words[at - count];
		s->lines[at] = line;
	}
	s->work += at - first;
	return s->work > MAX_WORK ? "is one too many: the entries fill too many words" : NULL;
}

static void map_words(struct parser *s)
{
	/* A memory that is wider than its data holds one byte in each word. */
	size_t word_size = byte_order_word_size(s->words, s->depth);
	struct buf bytes = { 0 };

	byte_order_add(&bytes, s->words, s->depth, word_size);
	byte_order_fix((uint8_t *)bytes.data, bytes.size, word_size);
	for (size_t i = 0; i < s->depth; i++)
		if (s->lines[i])
			memory_map_add(&s->map, i * word_size,
				       (uint8_t *)bytes.data + i * word_size, word_size,
				       s->lines[i]);
	buf_free(&bytes);
}

static void take_content(struct parser *s)
{
	s->work += s->depth;
	if (s->depth > MAX_DEPTH || s->width > 64 || s->work > MAX_WORK) {
		memory_map_fail(&s->map, s->line, "the MIF is wider than 64 bits or too deep");
		return;
	}
	s->words = alloc_zero(s->depth * sizeof(*s->words));
	s->lines = alloc_zero(s->depth * sizeof(*s->lines));
	while (!s->map.fault_line && !take(s, "END")) {
		size_t line = s->line;
		const char *problem =
			s->length ? take_entry(s) : "or END is missing: the file is cut short";

		if (problem)
			memory_map_fail(&s->map, line, "the MIF entry %s", problem);
	}
	map_words(s);
	free(s->words);
	free(s->lines);
}

bool mif_read(const char *text, struct candidates *found)
{
	struct parser s = { .token = text, .line = 1, .map.form = "MIF entry" };
	bool is_mif = false;

	advance(&s);
	for (bool failed = false; !failed && !found->overflow && take_settings(&s); is_mif = true) {
		take_content(&s);
		failed = s.map.fault_line;
		memory_map_split(&s.map, found);
	}
	return is_mif;
}
