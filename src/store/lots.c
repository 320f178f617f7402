// SPDX-License-Identifier: MIT
#include "store/lots.h"

#include "base/text.h"
#include "store/database.h"

#define CLOSE_ALL "UPDATE lots SET open = 0 WHERE open"

int lots_find(struct ledger *ledger, const char *name, struct lot *lot, struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);
	sqlite3_stmt *statement = NULL;
	struct lot found = { 0 };

	if (!code)
		code = statement_begin(
			ledger, &statement,
			name ? "SELECT name, quantity, passed FROM lots WHERE name = ?"
			     : "SELECT name, quantity, passed FROM lots WHERE open",
			name ? "t" : "", name);
	if (!code && sqlite3_step(statement) == SQLITE_ROW) {
		TEXT_COPY(found.name, (const char *)sqlite3_column_text(statement, 0));
		found.quantity = sqlite3_column_int64(statement, 1);
		found.passed = sqlite3_column_int64(statement, 2);
	}
	code = code ? code : statement_end(statement);
	*lot = found;
	return database_leave(ledger, code, err);
}

int lots_open(struct ledger *ledger, const char *name, int64_t quantity, struct error *err)
{
	int code = database_enter(ledger, DATABASE_WRITE);

	if (!code)
		code = statement_run(ledger, NULL, CLOSE_ALL, "");
	if (!code)
		code = statement_run(ledger, NULL,
				     "INSERT INTO lots VALUES (?1, ?2, 0, 1)"
				     " ON CONFLICT (name) DO UPDATE SET quantity = ?2, open = 1",
				     "ti", name, quantity);
	return database_leave(ledger, code, err);
}

int lots_close(struct ledger *ledger, struct error *err)
{
	return database_do(ledger, DATABASE_WRITE, NULL, err, CLOSE_ALL, "");
}
