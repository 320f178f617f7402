// SPDX-License-Identifier: MIT
/*
 * Text as people save and type it, and text made safe to show. Files come in many encodings, and
 * are decoded here once, so that every reader sees UTF-8 with "\n" line ends. Names compare without
 * regard to case and separators; a name in that form is called folded.
 */
#ifndef EDIDFLASH_BASE_TEXT_H
#define EDIDFLASH_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/buf.h"

/*
 * Append a file's bytes as UTF-8 with "\n" line ends. Takes UTF-8, UTF-16 and UTF-32 with or
 * without a byte-order mark, and reads other bytes as Latin-1. No-break spaces become spaces;
 * zero-width characters and trailing NULs go. Returns false for data that holds other NULs.
 */
bool text_decode(const void *data, size_t size, struct buf *out);

/* Append text as valid UTF-8 with control characters spelled \xNN. Line ends may stay. */
void text_add_safe(struct buf *out, const char *text, bool keep_lines);

/* Append one code point as UTF-8. */
void text_add_code_point(struct buf *out, uint32_t code);

/* Whether two names are the same, case, spaces, dots, dashes and underscores aside. */
bool text_same_name(const char *a, const char *b);

/* Append the name as text_same_name() compares it. */
void text_add_folded(struct buf *out, const char *name);

bool text_starts(const char *text, const char *prefix);
bool text_ends_any_case(const char *text, const char *suffix);

/* Cut white space from both ends, in place. */
char *text_trim(char *text);

/* The next "\n" or NUL. It is inline because a text may have millions of very short lines. */
static inline const char *text_line_end(const char *p)
{
	for (int i = 0; i < 8; i++, p++)
		if (*p == '\n' || !*p)
			return p;
	return strchrnul(p, '\n');
}

/* The number of line ends from text up to end. */
size_t text_count_lines(const char *text, const char *end);

/* The value of a hex digit, or -1. */
static inline int text_hex_digit(int c)
{
	unsigned int digit = (unsigned int)c - '0';
	unsigned int letter = ((unsigned int)c | 0x20) - 'a';

	return digit < 10 ? (int)digit : letter < 6 ? (int)letter + 10 : -1;
}

/* Parse a whole decimal or 0x number no greater than max. A leading zero is not octal. */
bool text_to_number(const char *text, uint64_t max, uint64_t *value);

/* Parse an unsigned decimal with an optional fraction; returns what follows it, or NULL. */
const char *text_to_decimal(const char *text, double *value);

/* The index of the name in a NULL-terminated list, by text_same_name(), or -1. */
int text_choice(const char *name, const char *const names[]);

/* Copy, cutting the text short if it must. */
void text_copy(char *to, size_t size, const char *from);

#define TEXT_COPY(array, from) text_copy(array, sizeof(array), from)

#endif
