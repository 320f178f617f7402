// SPDX-License-Identifier: MIT
/*
 * Lists of literals as a compiler reads them: { 0x00, 255, -1, 'A' } or <0xffffff 0xffffff00>.
 * Unlike the words of a hex dump, the literals differ in radix and length. The largest one sets the
 * size of the list's elements.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/byte-order.h"
#include "formats/byte-stream.h"
#include "formats/encoded/encoded.h"

/* The marks around a number's digits, in lower case. The first row that fits counts. */
static const struct notation {
	const char *prefix;
	const char *suffix;
	unsigned int radix;
} notations[] = {
	{ "0x", "", 16 },   { "$", "", 16 },   { "&h", "", 16 },   { "x\"", "\"", 16 },
	{ "16#", "#", 16 }, { "8'h", "", 16 }, { "16'h", "", 16 }, { "32'h", "", 16 },
	{ "8'd", "", 10 },  { "8'b", "", 2 },  { "0b", "", 2 },    { "\"", "\"", 2 },
	{ "0o", "", 8 },    { "", "h", 16 },   { "0", "", 8 },     { "", "", 10 },
};

struct literal {
	uint64_t value;
	const struct notation *notation; /* NULL for a character */
	size_t digits;
	bool padded; /* it has more than two digits, and begins with a zero */
};

struct list {
	uint64_t *values;
	size_t count;
	size_t line;
	size_t last_line;
	struct literal first_long; /* the first literal that is more than a single digit */
	bool mixed_notations;
	bool mixed_lengths;
	bool padded;
};

static bool is_word_char(char c)
{
	return isalnum((unsigned char)c) || c == '_';
}

/* The end of the number at p in that notation, or NULL. A type, as in 255u8, may follow it. */
static const char *parse_number(const char *p, const struct notation *n, struct literal *literal)
{
	if (*n->prefix && (tolower((unsigned char)*p) != *n->prefix ||
			   strncasecmp(p, n->prefix, strlen(n->prefix)) != 0))
		return NULL;
	p += strlen(n->prefix);
	*literal = (struct literal){ .notation = n, .padded = *p == '0' };
	for (; (unsigned int)text_hex_digit(*p) < n->radix; p++) {
		if (++literal->digits > 20)
			return NULL;
		literal->value = literal->value * n->radix + (unsigned int)text_hex_digit(*p);
	}
	literal->padded &= literal->digits > 2;
	if (!literal->digits || (*n->suffix && tolower((unsigned char)*p++) != *n->suffix))
		return NULL;
	if (*p && strchr("uUlL_", *p))
		p += strspn(p, "uUlL_") + strspn(p + strspn(p, "uUlL_"), "0123456789");
	return is_word_char(*p) ? NULL : p;
}

/* The end of the literal at p, or NULL. */
static const char *parse_literal(const char *p, struct literal *literal)
{
	bool negative = *p == '-';
	const char *end = NULL;

	if (p[0] == '\'' && p[1] >= ' ' && p[1] <= '~' && p[1] != '\\' && p[2] == '\'') {
		*literal = (struct literal){ .value = (unsigned char)p[1], .digits = 2 };
		return p + 3;
	}
	if (text_starts(p, "'\\n'") || text_starts(p, "'\\0'")) {
		*literal = (struct literal){ .value = p[2] == 'n' ? '\n' : 0, .digits = 2 };
		return p + 4;
	}
	for (size_t i = 0; i < ARRAY_SIZE(notations) && !end; i++)
		end = parse_number(p + negative, &notations[i], literal);
	/* Java's bytes are signed. */
	if (end && negative && literal->value > 128)
		return NULL;
	if (end && negative)
		literal->value = (256 - literal->value) % 256;
	return end;
}

static void add_literal(struct list *list, const struct literal *literal, size_t line)
{
	if (!list->count)
		list->line = line;
	list->last_line = line;
	*ARRAY_ADD(list->values, list->count) = literal->value;
	/* A bare 0 is the same in any radix, and is often written so among longer numbers. */
	if (!literal->value && literal->digits == 1)
		return;
	if (!list->first_long.digits)
		list->first_long = *literal;
	list->mixed_notations |= literal->notation != list->first_long.notation;
	list->mixed_lengths |= literal->digits != list->first_long.digits;
	list->padded |= literal->padded;
}

static void end_list(struct list *list, struct candidates *found)
{
	size_t word_size = byte_order_word_size(list->values, list->count);
	/* A lost "0x" or a lost digit looks just like that, and only the checksums can tell. */
	bool irregular = list->mixed_notations || (list->padded && list->mixed_lengths);
	struct buf bytes = { 0 };

	if (list->count * word_size >= EDID_BLOCK / 2) {
		byte_order_add(&bytes, list->values, list->count, word_size);
		byte_order_fix((uint8_t *)bytes.data, bytes.size, word_size);
		stream_split(&(struct stream){ .data = (const uint8_t *)bytes.data,
					       .size = bytes.size,
					       .line = list->line,
					       .last_line = list->last_line,
					       .width = word_size,
					       .proof = irregular ? PROOF_SUMS : PROOF_EDID },
			     found);
	}
	buf_free(&bytes);
	free(list->values);
	*list = (struct list){ 0 };
}

/* Whether the word or sign may stand within a list: a bracket, a cast, a directive. */
static bool is_filler(const char *p, size_t length, bool after_comma)
{
	static const char *const words[] = { "byte", "db", "dd", "word", "long", "u8", "_" };

	/* Without a comma before it, a bracket opens a new list, as in "/bits/ 8 <0 255>". */
	if (!is_word_char(*p))
		return strchr(after_comma ? "<{[(>}]) \t\n,.\\" : ">}]) \t\n,.\\", *p);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (length == strlen(words[i]) && !strncasecmp(p, words[i], length))
			return true;
	return false;
}

void number_list_read(const char *text, size_t line, struct candidates *found)
{
	struct list list = { 0 };
	bool after_comma = false;

	for (const char *p = text, *end; *p && !found->overflow; p = end) {
		struct literal literal;

		end = *p > ' ' && *p != ',' ? parse_literal(p, &literal) : NULL;
		if (end) {
			add_literal(&list, &literal, line);
			after_comma = false;
			continue;
		}
		for (end = p + 1; is_word_char(*p) && is_word_char(*end);)
			end++;
		line += *p == '\n';
		after_comma |= *p == ',';
		if (list.count && !is_filler(p, (size_t)(end - p), after_comma))
			end_list(&list, found);
	}
	end_list(&list, found);
}
