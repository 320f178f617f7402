// SPDX-License-Identifier: MIT
#include "store/units.h"

#include "store/database.h"
#include "store/recognition.h"

int units_find(struct ledger *ledger, const struct ledger_row *row, struct unit *unit,
	       struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);
	sqlite3_stmt *statement = NULL;

	*unit = (struct unit){ 0 };
	if (!code)
		code = recognition_find(ledger, row, &unit->id);
	if (!code)
		code = statement_begin(
			ledger, &statement,
			"SELECT has_passed, passed_lot = ?, owes_hook FROM units WHERE id = ?",
			"ti", row->request.lot, unit->id);
	if (!code && sqlite3_step(statement) == SQLITE_ROW) {
		unit->has_passed = sqlite3_column_int(statement, 0);
		unit->is_in_lot = sqlite3_column_int(statement, 1);
		unit->owes_hook = sqlite3_column_int(statement, 2);
	}
	return database_leave(ledger, code ? code : statement_end(statement), err);
}
