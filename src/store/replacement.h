// SPDX-License-Identifier: MIT
/*
 * Noticing that the ledger's file was deleted, replaced or overwritten under an open connection.
 * The first two change its inode. For the third, each transaction raises a revision number in the
 * file's header, which must never be seen to fall.
 */
#ifndef EDIDFLASH_STORE_REPLACEMENT_H
#define EDIDFLASH_STORE_REPLACEMENT_H

#include "store/statement.h"

/* Remember the file that has just been opened. */
void replacement_watch(struct ledger *ledger);

/* Raise the revision, within a transaction. Returns an SQLite code. */
int replacement_raise_revision(struct ledger *ledger);

bool replacement_has_happened(struct ledger *ledger);

/* Close the connection without harm to the new file, and wait until that has stopped changing. */
void replacement_give_way(struct ledger *ledger);

#endif
