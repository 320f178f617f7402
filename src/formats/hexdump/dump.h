// SPDX-License-Identifier: MIT
/* One hex dump, built row by row. */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_DUMP_H
#define EDIDFLASH_FORMATS_HEXDUMP_DUMP_H

#include "base/buf.h"
#include "formats/candidates.h"
#include "formats/hexdump/offset-column.h"

/* Zero it to begin. It is open while it has bytes. */
struct dump {
	struct buf bytes;
	struct offsets offsets;
	struct row last; /* without its cells */
	size_t line;
	size_t word_size;
	size_t width;
	size_t skip;   /* bytes before the data that look like it */
	bool unbroken; /* each row is one string of digits */
	bool anchored; /* it begins with a header, or most of one */
	bool swapped;  /* its words are little-endian */
	bool ordered;  /* the order of the words' bytes is known */
	bool star;     /* a "*" waits for the next offset */
	bool padded;   /* a byte has a leading zero */
	size_t seam;   /* the line at which the last block went on after other text */

	enum dump_fault {
		DUMP_WHOLE,
		DUMP_UNREAD,
		DUMP_MISSING,
		DUMP_DISORDER,
		DUMP_SEAM,
		DUMP_LONG_REPEAT,
		DUMP_BARE_STAR,
		DUMP_ZERO_BLOCK
	} fault;
	size_t fault_line;
	size_t fault_at;
	size_t doubt_line;
	struct token typo; /* what broke a row; it explains a fault, but is none by itself */
	size_t typo_line;
};

/* Begin with this row, less the bytes to skip. */
void dump_open(struct dump *dump, const struct row *row, size_t skip, bool anchored);

/* Append a row; interrupted says that other text stands between it and the last. */
void dump_add(struct dump *dump, const struct row *row, bool interrupted);

/* After a "*", repeat the last row up to the label. The bytes added come out of the budget. */
void dump_repeat(struct dump *dump, struct label label, size_t line, size_t *budget);

/* Note a "*" that no offsets give a length. */
void dump_repeat_blindly(struct dump *dump, size_t line);

/* Look at a line, before any dump takes it, for a mistyped byte in what would be a row. */
void dump_watch(struct dump *dump, const struct row *row);

/* Whether the dump lacks bytes, or could. */
bool dump_wants_more(const struct dump *dump);

/* Hand over what it holds, and empty it. */
void dump_close(struct dump *dump, enum spelling spelling, struct candidates *found);

#endif
