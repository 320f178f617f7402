// SPDX-License-Identifier: MIT
/*
 * The words of a line of text, and the bytes that each one spells. A word is a run of letters and
 * digits. Its mark is what shows that it is hex, such as 0x, and its joint is the separator between
 * it and the word before. A new way to write a byte is added here.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_WORD_SCANNER_H
#define EDIDFLASH_FORMATS_HEXDUMP_WORD_SCANNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* How bytes are written. All but the first are guesses that an EDID must confirm. */
enum spelling {
	SPELLING_HEX,
	SPELLING_SHORT_HEX, /* leading zeros dropped */
	SPELLING_DECIMAL,
	SPELLING_OCTAL, /* bytes of three digits or words of six, as od prints them */
	SPELLING_BINARY,
};

/* Set in a cell that the dump marks as unread. */
#define CELL_UNKNOWN 0x100

/* The joint of words with more than a separator between them. */
#define JOINT_BROKEN '!'

/* What precedes a word on its line, in a form that timestamps and offsets do not change. */
struct lead {
	uint32_t marks; /* a hash of the punctuation */
	uint32_t words;
	bool comment; /* the punctuation could start one */
};

/* A whole word as it stands in the text. */
struct token {
	const char *text;
	size_t length; /* 0 if there is none */
	size_t column;
	size_t bytes; /* how many it spells; may be 0 */
};

struct word {
	const char *end;
	const char *digits;
	size_t length; /* of the digits; 0 for a word that is no number */
	size_t bytes;  /* how many it spells; may be 0 */
	char mark;     /* 'x' for 0xNN, '\\' for \xNN, '"' for x"NN", '$', 'h' for NNh, or 0 */
	char joint;    /* the separator before it; 0 for white space alone */
	size_t gap;    /* the distance from the previous word */
	size_t column;
	bool fraction; /* it continues a time or a decimal number */
	bool in_block; /* it stands in a C block comment */
	struct lead lead;
};

/* Past so much work, every line ends at once. It is enough for some 50 MiB of a log. */
#define SCANNER_MAX_WORK ((size_t)56 << 20)

struct scanner {
	const char *next;
	enum spelling spelling;
	bool skip_comments; /* for the caller to set, once the line has proved to be code */

	size_t work; /* on the whole text so far */

	const char *line;
	struct lead lead;
	struct lead before_block;
	bool in_block;
	bool star; /* a lone asterisk is the last thing seen */
};

/* Begin a line at scanner->next. */
void word_begin_line(struct scanner *scanner);

/* False at the end of the line, with scanner->next on the "\n", NUL or escaped "\n". */
bool word_next(struct scanner *scanner, struct word *word);

/* Store word->bytes cells. */
void word_cells(const struct word *word, enum spelling spelling, uint16_t *cells);

/* The word with its marks; line is where its line begins. */
struct token word_token(const struct word *word, const char *line);

/* The digits read as hex, if they could be an offset. */
bool word_label(const struct word *word, uint64_t *label);

#endif
