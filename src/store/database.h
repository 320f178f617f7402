// SPDX-License-Identifier: MIT
/*
 * The ledger's file: opening it, and transactions on it. Every use of the connection lies between
 * database_enter() and database_leave(), which take and release the ledger's mutex.
 */
#ifndef EDIDFLASH_STORE_DATABASE_H
#define EDIDFLASH_STORE_DATABASE_H

#include "store/statement.h"

enum database_use {
	DATABASE_READ,
	DATABASE_WRITE,
	DATABASE_WRITE_LAZILY, /* a kill cannot undo it, but until the next write a power cut can */
};

/* See enum ledger_mode. */
int database_open(const char *folder, bool write, bool once, struct ledger **ledger,
		  struct error *err);
void database_close(struct ledger *ledger);

/* For a write, this begins a transaction. Returns an SQLite code. */
int database_enter(struct ledger *ledger, enum database_use use);

/* Commit if `code` is SQLITE_OK, else roll back. Returns a status. */
int database_leave(struct ledger *ledger, int code, struct error *err);

/* Enter, statement_run() and leave. */
int database_do(struct ledger *ledger, enum database_use use, int64_t *result, struct error *err,
		const char *sql, const char *types, ...);

/* See ledger_flush(). Enter to read first. */
void database_flush(struct ledger *ledger);

#endif
