// SPDX-License-Identifier: MIT
/*
 * Whether the labels before a dump's rows are offsets, in which radix, and where they jump. A label
 * is any number there, and may as well be a time or a line number. Labels are real offsets if most
 * of them grow by the length of the row before.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_OFFSET_COLUMN_H
#define EDIDFLASH_FORMATS_HEXDUMP_OFFSET_COLUMN_H

#include "formats/hexdump/row-parser.h"

#define OFFSET_RADIXES 3

struct offset_jump {
	size_t line; /* 0 if there is none */
	size_t at;   /* bytes before it */
	bool back;
};

/* Zero it to begin. Every radix is followed, and the one that fits the most rows wins. */
struct offsets {
	size_t rows;
	struct label first;
	struct label last;
	size_t last_at;
	size_t votes[OFFSET_RADIXES];
	struct offset_jump jumps[OFFSET_RADIXES];
};

/* Note a row that begins after so many bytes. */
void offsets_add(struct offsets *offsets, const struct row *row, size_t at);

/* Whether the labels so far are offsets. */
bool offsets_real(const struct offsets *offsets);

/* Whether the label is the right one for a row that begins after so many bytes. */
bool offsets_expect(const struct offsets *offsets, struct label label, size_t at);

/* Whether the label begins the count again. */
bool offsets_restart(const struct offsets *offsets, struct label label);

/* How many bytes after the first so many the label passes over. */
uint64_t offsets_ahead(const struct offsets *offsets, struct label label, size_t at);

/* The first place where real offsets disagree with the rows, or NULL. */
const struct offset_jump *offsets_jump(const struct offsets *offsets);

#endif
