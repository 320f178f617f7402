// SPDX-License-Identifier: MIT
#include "store/ledger.h"

#include "base/alloc.h"
#include "base/text.h"
#include "store/columns.h"
#include "store/database.h"
#include "store/recognition.h"
#include "store/schema.h"
#include "store/under-way.h"

int ledger_open(const char *folder, enum ledger_mode mode, struct ledger **ledger,
		struct error *err)
{
	return database_open(folder, mode != LEDGER_READ, mode == LEDGER_WRITE_ONCE, ledger, err);
}

void ledger_close(struct ledger *ledger)
{
	if (ledger)
		database_close(ledger);
}

const char *ledger_folder(const struct ledger *ledger)
{
	return ledger->folder;
}

unsigned int ledger_generation(struct ledger *ledger)
{
	return atomic_load(&ledger->generation);
}

int ledger_flush(struct ledger *ledger, struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);

	if (!code)
		database_flush(ledger);
	return database_leave(ledger, code, err);
}

/* If the unfinished row is gone with a replaced file, the outcome becomes a new row. */
static int find_unfinished(struct ledger *ledger, struct ledger_row *row)
{
	int64_t unit = -1;
	int code = statement_run(ledger, &unit,
				 "SELECT unit FROM attempts WHERE id = ? AND bus = ?"
				 " AND result = '" LEDGER_UNFINISHED "'",
				 "it", row->id, row->bus);

	if (unit < 0)
		row->id = row->resumes = 0;
	else
		row->request.unit = unit;
	return code;
}

static int write_row(struct ledger *ledger, struct ledger_row *row)
{
	sqlite3_stmt *statement;
	struct buf sql = { 0 };
	int code;

	buf_add_text(&sql, row->id ? "UPDATE attempts SET (" : "INSERT INTO attempts (time, ");
	columns_add_given(&sql, "");
	buf_add_text(&sql, row->id ? ") = (" : ") VALUES (" STATEMENT_NOW ", ");
	columns_add_given(&sql, ":");
	buf_add_text(&sql, row->id ? ") WHERE id = :id" : ")");
	code = statement_begin(ledger, &statement, buf_text(&sql), "");
	buf_free(&sql);
	if (code)
		return code;
	columns_bind(statement, row);
	if (row->id)
		sqlite3_bind_int64(statement, sqlite3_bind_parameter_count(statement), row->id);
	sqlite3_step(statement);
	if (!row->id)
		row->id = sqlite3_last_insert_rowid(ledger->db);
	return statement_end(statement);
}

/* A single job waits for the disk only to begin a write, or to end with the chip half written. */
static bool may_wait_for_closing(const struct ledger *ledger, const struct ledger_row *row)
{
	return ledger->once &&
	       (!row->open || (row->id && ledger_has_result(row, LEDGER_UNFINISHED)));
}

static bool hands_over(const struct ledger_row *row)
{
	return ledger_passed(row)
		       ? row->request.hands_over_pass
		       : row->request.hands_over_fail && ledger_has_result(row, LEDGER_FAIL);
}

int ledger_store(struct ledger *ledger, struct ledger_row *row, int64_t closes, struct error *err)
{
	int code = database_enter(ledger, may_wait_for_closing(ledger, row) ? DATABASE_WRITE_LAZILY
									    : DATABASE_WRITE);
	struct ledger_row stored = *row;

	if (!code && row->id)
		code = find_unfinished(ledger, &stored);
	if (!code && closes && stored.id == row->id)
		code = statement_run(ledger, NULL, "UPDATE attempts SET open = 0 WHERE id = ?", "i",
				     closes);
	if (!code)
		code = write_row(ledger, &stored);
	if (!code)
		code = recognition_file(ledger, &stored);
	if (!code && hands_over(row))
		code = statement_run(ledger, NULL, "INSERT OR IGNORE INTO handovers VALUES (?)",
				     "i", stored.id);
	under_way_note(ledger, row->id,
		       !code && ledger_has_result(row, LEDGER_UNFINISHED) ? stored.id : 0);
	if (database_leave(ledger, code, err)) {
		pthread_mutex_lock(&ledger->mutex);
		under_way_note(ledger, stored.id, 0);
		pthread_mutex_unlock(&ledger->mutex);
		return err->status;
	}
	*row = stored;
	return 0;
}

int ledger_handed_over(struct ledger *ledger, int64_t id, struct error *err)
{
	return database_do(ledger, DATABASE_WRITE_LAZILY, NULL, err,
			   "DELETE FROM handovers WHERE id = ?", "i", id);
}

int ledger_latest_time(struct ledger *ledger, int64_t first_id, int64_t *time, struct error *err)
{
	*time = 0;
	return database_do(ledger, DATABASE_READ, time, err,
			   "SELECT strftime('%s', time) FROM attempts INDEXED BY by_time"
			   " WHERE id >= ? ORDER BY time DESC LIMIT 1",
			   "i", first_id);
}

struct condition {
	const char *value; /* NULL leaves the condition out */
	const char *name;
	const char *sql;
};

static int prepare_query(struct ledger *ledger, const struct ledger_filter *filter,
			 sqlite3_stmt **statement)
{
	bool has_former = filter->bus && filter->former_bus && filter->former_bus[0];
	const struct condition conditions[] = {
		{ filter->bus, ":bus", has_former ? "bus IN (:bus, :former)" : "bus = :bus" },
		{ has_former ? filter->former_bus : NULL, ":former", "1" },
		{ filter->serial, ":serial",
		  "(serial = :number OR serial_text = :serial OR barcode = :serial)" },
		{ filter->station, ":station", "station = :station" },
		{ filter->slot, ":slot", "slot = :slot COLLATE NOCASE" },
		{ filter->lot, ":lot", "lot = :lot" },
		{ filter->result, ":result", "result = :result" },
		{ filter->since, ":since", "time >= :since" },
		{ filter->until, ":until", "time < :until" },
	};
	struct buf sql = { 0 };
	uint64_t number;
	int code;

	columns_add_select(&sql, filter->brief);
	buf_add_text(&sql, " WHERE 1");
	for (size_t i = 0; i < ARRAY_SIZE(conditions); i++)
		if (conditions[i].value)
			buf_printf(&sql, " AND %s", conditions[i].sql);
	buf_add_text(&sql, filter->id ? " AND id = :id" : "");
	if (filter->after_id)
		buf_printf(&sql, " AND id > %lld", (long long)filter->after_id);
	if (filter->unit)
		buf_printf(&sql, " AND unit = %lld", (long long)filter->unit);
	buf_add_text(&sql, filter->open ? " AND open = 1" : "");
	buf_add_text(&sql, filter->wrote ? " AND backup IS NOT NULL" : "");
	buf_add_text(&sql, filter->reworked ? " AND " SCHEMA_REWORKED : "");
	buf_add_text(&sql, filter->awaits_handover ? " AND id IN handovers" : "");
	/* The plus keeps SQLite from walking the whole table just because that is in order. */
	buf_printf(&sql, " ORDER BY %sid%s LIMIT %lld", filter->serial || filter->since ? "+" : "",
		   filter->newest_first ? " DESC" : "",
		   filter->limit ? (long long)filter->limit : -1);
	code = sqlite3_prepare_v2(ledger->db, buf_text(&sql), -1, statement, NULL);
	buf_free(&sql);
	if (code)
		return code;
	/* A name that the statement lacks has index 0, and binding that does nothing. */
	for (size_t i = 0; i < ARRAY_SIZE(conditions); i++)
		sqlite3_bind_text(*statement,
				  sqlite3_bind_parameter_index(*statement, conditions[i].name),
				  conditions[i].value, -1, SQLITE_STATIC);
	sqlite3_bind_int64(*statement, sqlite3_bind_parameter_index(*statement, ":id"), filter->id);
	if (filter->serial && text_to_number(filter->serial, UINT32_MAX, &number))
		sqlite3_bind_int64(*statement, sqlite3_bind_parameter_index(*statement, ":number"),
				   (int64_t)number);
	return SQLITE_OK;
}

int ledger_each(struct ledger *ledger, const struct ledger_filter *filter, ledger_row_fn *visit,
		void *context, struct error *err)
{
	int code = database_enter(ledger, DATABASE_READ);
	sqlite3_stmt *statement = NULL;
	struct ledger_row row;
	bool more = true;

	if (!code)
		code = prepare_query(ledger, filter, &statement);
	while (!code && more && sqlite3_step(statement) == SQLITE_ROW) {
		columns_fetch(statement, &row);
		if (!filter->open || !under_way_has(ledger, row.id))
			more = visit(context, &row);
	}
	return database_leave(ledger, code ? code : sqlite3_finalize(statement), err);
}
