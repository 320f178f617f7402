// SPDX-License-Identifier: MIT
/*
 * The row of bytes in one line of text. A run is a series of words of one length and mark, with one
 * kind of separator; the line's longest run is its row. Whatever stands before the row, such as a
 * log's prefix, is its lead, and the number directly before it is its label.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_ROW_PARSER_H
#define EDIDFLASH_FORMATS_HEXDUMP_ROW_PARSER_H

#include "formats/hexdump/word-scanner.h"

/* The number before a row, which may be its offset. Its radix is not known: digits are nibbles. */
struct label {
	bool present;
	uint64_t digits;
};

struct row {
	const uint16_t *cells; /* a byte each, or CELL_UNKNOWN */
	size_t size;           /* in bytes; 0 for a line without any */
	size_t word_size;      /* in bytes */
	char mark;             /* as in struct word */
	uint64_t wide_gaps; /* bit n: the gap before byte n stands out, as before an ASCII column */
	size_t column;
	struct lead lead;
	struct label label;
	bool text_follows;
	bool padded;         /* a byte has a leading zero */
	bool zero_marked;    /* the kernel's log calls its block ZERO */
	struct token before; /* the words on either side; without bytes, after is the line's last */
	struct token after;

	/* Of the whole line. */
	size_t line;
	bool blank;
	bool star;              /* it ends in the "*" that stands for repeated rows */
	struct label last_word; /* after a "*", this is the dump's length */
};

/* Set scanner.next, scanner.spelling and line, and zero the rest. */
struct row_reader {
	struct scanner scanner;
	size_t line;
	uint16_t *cells;
	size_t capacity;
};

/* False at the end of the text, or of the work allowed. The cells last until the next call. */
bool row_next(struct row_reader *reader, struct row *row);

/* Drop leading bytes that are no data; the last word dropped becomes the label. */
void row_skip(struct row *row, size_t bytes);

/* Whether a gap that stands out follows the first so many bytes. */
bool row_breaks_at(const struct row *row, size_t bytes);

/* Whether all that follows so many bytes is their ASCII column, which happens to spell hex. */
bool row_echoes_at(const struct row *row, size_t bytes);

void row_reader_free(struct row_reader *reader);

#endif
