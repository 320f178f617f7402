// SPDX-License-Identifier: MIT
/*
 * The columns of the table of attempts, and where each lies in a struct ledger_row. This one table
 * drives the storing and the reading of rows.
 */
#ifndef EDIDFLASH_STORE_COLUMNS_H
#define EDIDFLASH_STORE_COLUMNS_H

#include <sqlite3.h>

#include "base/buf.h"
#include "store/row.h"

enum column_type {
	COLUMN_INTEGER, /* int64_t */
	COLUMN_TEXT,    /* const char * */
	COLUMN_BYTES,   /* struct ledger_bytes */
	COLUMN_EFFECT,  /* enum ledger_effect, stored as its name */
};

struct column {
	const char *name;
	enum column_type type;
	size_t at; /* its offset in the row */
};

/* The columns before this one, `id` and `time`, are filled in by the database. */
#define COLUMNS_FIRST_GIVEN 2

extern const struct column columns[];
extern const size_t columns_count;

/* Append the names from COLUMNS_FIRST_GIVEN on, each after the prefix, with commas between. */
void columns_add_given(struct buf *sql, const char *prefix);

/* Bind those columns, in that order, from parameter 1 on. */
void columns_bind(sqlite3_stmt *statement, const struct ledger_row *row);

/* Append "SELECT ... FROM attempts". A brief query leaves the images out. */
void columns_add_select(struct buf *sql, bool brief);

/* Read the current row of such a query. It lasts until the statement moves on. */
void columns_fetch(sqlite3_stmt *statement, struct ledger_row *row);

#endif
