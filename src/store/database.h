// SPDX-License-Identifier: MIT
/* The ledger's SQLite connection, for the files of this folder. */
#ifndef EDIDFLASH_STORE_DATABASE_H
#define EDIDFLASH_STORE_DATABASE_H

#include <pthread.h>
#include <sqlite3.h>

#include "store/ledger.h"

struct ledger {
	sqlite3 *db;
	char *folder;
	enum ledger_mode mode;
	pthread_mutex_t mutex;
	pthread_t opener;
	bool opening;
	struct error failure; /* of opening; status 0 if there was none */
};

enum database_use {
	DATABASE_READ,
	DATABASE_WRITE,
	DATABASE_WRITE_OUTCOME, /* see LEDGER_WRITE_ONCE */
};

/* Take the mutex and, for a write, begin a transaction. Returns an SQLite code. */
int database_enter(struct ledger *ledger, enum database_use use);

/* Commit if `code` is SQLITE_OK, else roll back; release the mutex; return a status. */
int database_leave(struct ledger *ledger, int code, struct error *err);

/*
 * Run one statement. Each letter of `types` binds an argument: i an int64_t, t a text. The first
 * column of a first row that is not NULL goes to *result.
 */
int database_run(struct ledger *ledger, int64_t *result, const char *sql, const char *types, ...);

#endif
