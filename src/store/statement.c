// SPDX-License-Identifier: MIT
#include "store/statement.h"

#include <string.h>

/* SQLite's own list of a connection's statements serves as the cache. */
static int compile(struct ledger *ledger, const char *sql, sqlite3_stmt **statement)
{
	*statement = NULL;
	while ((*statement = sqlite3_next_stmt(ledger->db, *statement)))
		if (!sqlite3_stmt_busy(*statement) && !strcmp(sqlite3_sql(*statement), sql))
			return SQLITE_OK;
	return sqlite3_prepare_v2(ledger->db, sql, -1, statement, NULL);
}

static int begin(struct ledger *ledger, sqlite3_stmt **statement, const char *sql,
		 const char *types, va_list args)
{
	int code = compile(ledger, sql, statement);

	for (int i = 0; types[i] && !code; i++)
		code = types[i] == 'i'
			       ? sqlite3_bind_int64(*statement, i + 1, va_arg(args, int64_t))
			       : sqlite3_bind_text(*statement, i + 1, va_arg(args, const char *),
						   -1, SQLITE_STATIC);
	return code;
}

int statement_begin(struct ledger *ledger, sqlite3_stmt **statement, const char *sql,
		    const char *types, ...)
{
	va_list args;
	int code;

	va_start(args, types);
	code = begin(ledger, statement, sql, types, args);
	va_end(args);
	return code;
}

int statement_end(sqlite3_stmt *statement)
{
	int code = sqlite3_reset(statement);

	if (statement)
		sqlite3_clear_bindings(statement);
	return code;
}

int statement_run_list(struct ledger *ledger, int64_t *result, const char *sql, const char *types,
		       va_list args)
{
	sqlite3_stmt *statement;
	int code = begin(ledger, &statement, sql, types, args);

	if (code)
		return code;
	if (sqlite3_step(statement) == SQLITE_ROW && result &&
	    sqlite3_column_type(statement, 0) != SQLITE_NULL)
		*result = sqlite3_column_int64(statement, 0);
	return statement_end(statement);
}

int statement_run(struct ledger *ledger, int64_t *result, const char *sql, const char *types, ...)
{
	va_list args;
	int code;

	va_start(args, types);
	code = statement_run_list(ledger, result, sql, types, args);
	va_end(args);
	return code;
}

int statement_execute(struct ledger *ledger, const char *sql)
{
	return sqlite3_exec(ledger->db, sql, NULL, NULL, NULL);
}

void statement_disconnect(struct ledger *ledger)
{
	sqlite3_stmt *statement;

	while (ledger->db && (statement = sqlite3_next_stmt(ledger->db, NULL)))
		sqlite3_finalize(statement);
	sqlite3_close(ledger->db);
	ledger->db = NULL;
}
