// SPDX-License-Identifier: MIT
/*
 * The mark is a text file beside the ledger, with a line for each serial that is taken or released.
 * It is only ever appended to. If the ledger is deleted, or an older one is put back, the mark
 * still knows what was given. These run within a transaction, and return SQLite codes.
 */
#ifndef EDIDFLASH_STORE_SERIAL_MARK_H
#define EDIDFLASH_STORE_SERIAL_MARK_H

#include "base/buf.h"
#include "store/statement.h"

/* The lines of one transaction, and then the file that they went to. */
struct serial_mark {
	struct buf lines;
	int fd;   /* -1 until serial_mark_begin() */
	int code; /* the errno value of a failure */
};

/*
 * A line is one of these letters, a space, and the number or the text. Its line break comes first,
 * so that a line which a power cut left short cannot spoil the next.
 */
enum serial_mark_kind {
	MARK_RANGE_NUMBER = 'R',
	MARK_NUMBER = 'N',
	MARK_TEXT = 'T',
	MARK_NUMBER_RELEASED = 'n',
	MARK_TEXT_RELEASED = 't',
};

/* Begin a change. Once for each file that is opened, ledger and mark get what the other has. */
int serial_mark_begin(struct ledger *ledger, struct serial_mark *mark);

/* Append the lines. Do it before the commit, so that a failure undoes the transaction. */
int serial_mark_append(struct serial_mark *mark);

/* After the commit, and outside the mutex: wait for the disk. Takes and returns a status. */
int serial_mark_end(struct ledger *ledger, struct serial_mark *mark, int status, struct error *err);

#endif
