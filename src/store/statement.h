// SPDX-License-Identifier: MIT
/*
 * An open ledger's state, and SQL statements on its connection. This is for the files of this
 * folder, between database_enter() and database_leave(). The functions return SQLite codes.
 */
#ifndef EDIDFLASH_STORE_STATEMENT_H
#define EDIDFLASH_STORE_STATEMENT_H

#include <pthread.h>
#include <sqlite3.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

/* The present time as a row has it. */
#define STATEMENT_NOW "strftime('%Y-%m-%dT%H:%M:%fZ')"

struct ledger {
	sqlite3 *db;
	char *folder;
	char *path;
	char *log_path; /* of SQLite's write-ahead log */
	bool write;
	bool once; /* see LEDGER_WRITE_ONCE */
	pthread_mutex_t mutex;
	pthread_t opener;
	bool opening;
	struct error failure; /* of opening; status 0 if there was none */
	atomic_uint generation;

	/* For under-way.c */
	int64_t *under_way;
	size_t under_way_count;

	/* For replacement.c */
	ino_t inode;
	ino_t log_inode;
	uint32_t revision; /* the highest that the file itself has been seen to hold */

	/* For database_flush() */
	int64_t written_at;
	int64_t flushed_at;

	/* For serials.c and serial-mark.c */
	int64_t last_number;
	int64_t serials_recovered;
};

/*
 * Get a statement ready to step. Each letter of `types` binds an argument: i an int64_t, t a text
 * or NULL. A statement is compiled once and kept, so `sql` must hold
 * no values.
 */
int statement_begin(struct ledger *ledger, sqlite3_stmt **statement, const char *sql,
		    const char *types, ...);

/* Returns the error of the last step, if any. The statement may be NULL. */
int statement_end(sqlite3_stmt *statement);

/* Begin, step once and end. A first column that is not NULL goes to *result, which may be NULL. */
int statement_run(struct ledger *ledger, int64_t *result, const char *sql, const char *types, ...);
int statement_run_list(struct ledger *ledger, int64_t *result, const char *sql, const char *types,
		       va_list args);

/* Run statements that take no arguments and are not worth keeping. */
int statement_execute(struct ledger *ledger, const char *sql);

/* Free the kept statements and close the connection, if there is one. */
void statement_disconnect(struct ledger *ledger);

#endif
