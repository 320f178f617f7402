// SPDX-License-Identifier: MIT
/*
 * One hex dump while it is being read: its bytes so far, and the layout that its first rows set. A
 * dump is open while it has bytes. What goes wrong on the way is noted as its fault, and is put
 * into words when it is closed (dump-faults.h).
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_DUMP_H
#define EDIDFLASH_FORMATS_HEXDUMP_DUMP_H

#include "base/buf.h"
#include "formats/hexdump/offset-column.h"

enum dump_fault {
	DUMP_WHOLE,
	DUMP_UNREAD,      /* a cell is XX, ?? or -- */
	DUMP_MISSING,     /* the offsets jump ahead */
	DUMP_DISORDER,    /* the offsets go back */
	DUMP_SEAM,        /* a block goes on after other text, and fails its checksum */
	DUMP_LONG_REPEAT, /* a "*" stands for more bytes than may be read */
	DUMP_BARE_STAR,   /* a "*" without offsets */
	DUMP_ZERO_BLOCK,  /* the kernel's log marks a block as not read */
};

/* Zero it to begin. */
struct dump {
	struct buf bytes;
	struct offsets offsets;
	struct row last; /* without its cells */
	size_t line;     /* of the first row */

	size_t word_size; /* in bytes, as are the next two */
	size_t width;     /* of a full row */
	size_t skip;      /* what stands before each row's data and looks like data: an offset */
	bool unbroken;    /* each row is one string of digits */
	bool anchored;    /* it begins with a header, or most of one */
	bool ragged;      /* its rows differ in length */
	bool has_ruler;   /* column numbers stand above it */
	bool padded;      /* a byte has a leading zero */
	enum {
		ORDER_UNKNOWN, /* until there is a block to judge by */
		ORDER_STRAIGHT,
		ORDER_SWAPPED, /* its words are little-endian */
	} order;

	bool star;   /* a "*" waits for the next offset, which gives its length */
	size_t seam; /* the line at which the current block went on after other text, or 0 */

	enum dump_fault fault; /* the one at the lowest offset */
	size_t fault_line;
	size_t fault_at;
	size_t doubt_line; /* where a row may have been lost unseen, or 0 */
	struct token typo; /* what broke a row; it explains a fault, but is none by itself */
	size_t typo_line;
};

/* Begin with this row, from which so many bytes have been skipped. */
void dump_open(struct dump *dump, const struct row *row, size_t skip, bool anchored);

/* Append a row; interrupted says that other text stands between it and the last. */
void dump_add(struct dump *dump, const struct row *row, bool interrupted);

/* After a "*", repeat the last row up to the label. The bytes added come out of the budget. */
void dump_repeat(struct dump *dump, struct label label, size_t line, size_t *budget);

/* Note that the bytes from that offset on are not certain. */
void dump_set_fault(struct dump *dump, enum dump_fault fault, size_t line, size_t at);

/* Decide the words' byte order now, if that is still open. */
void dump_fix_order(struct dump *dump);

/* False only if it holds a whole EDID with a right checksum. */
bool dump_wants_more(const struct dump *dump);

#endif
