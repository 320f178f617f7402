// SPDX-License-Identifier: MIT
/* Rows in and out of the table of attempts. */
#include "store/ledger.h"

#include "base/alloc.h"
#include "base/buf.h"
#include "base/text.h"
#include "store/database.h"

enum column_type {
	INTEGER,
	TEXT,
	BYTES,
	EFFECT,
};

const char *const ledger_effect_names[] = { "none", "partial", "complete", NULL };

struct column {
	const char *name;
	enum column_type type;
	size_t at;
};

#define AT(member) offsetof(struct ledger_row, member)

/* The first two are the database's to fill in. */
static const struct column columns[] = {
	{ "id", INTEGER, AT(id) },
	{ "time", TEXT, AT(time) },
	{ "action", TEXT, AT(request.action) },
	{ "source", TEXT, AT(request.source) },
	{ "station", TEXT, AT(request.station) },
	{ "slot", TEXT, AT(request.slot) },
	{ "operator", TEXT, AT(request.operator_name) },
	{ "barcode", TEXT, AT(request.barcode) },
	{ "bus", TEXT, AT(bus) },
	{ "bus_label", TEXT, AT(bus_label) },
	{ "serial", INTEGER, AT(serial) },
	{ "serial_text", TEXT, AT(serial_text) },
	{ "before", BYTES, AT(before) },
	{ "original", BYTES, AT(original) },
	{ "target", BYTES, AT(target) },
	{ "after", BYTES, AT(after) },
	{ "backup", TEXT, AT(backup) },
	{ "result", TEXT, AT(result) },
	{ "exit_code", INTEGER, AT(exit_code) },
	{ "cause", TEXT, AT(cause) },
	{ "message", TEXT, AT(message) },
	{ "writes", INTEGER, AT(writes) },
	{ "duration_ms", INTEGER, AT(duration_ms) },
	{ "open", INTEGER, AT(open) },
	{ "effect", EFFECT, AT(effect) },
	{ "resumes", INTEGER, AT(resumes) },
	{ "chip", TEXT, AT(chip) },
	{ "edid_offset", INTEGER, AT(edid_offset) },
	{ "repair", TEXT, AT(repair) },
	{ "unit", INTEGER, AT(request.unit) },
	{ "lot", TEXT, AT(request.lot) },
	{ "image_sha256", TEXT, AT(request.image_sha256) },
	{ "counts", INTEGER, AT(counts) },
};

#define FIRST_GIVEN 2

static void add_names(struct buf *sql, size_t first, const char *prefix)
{
	for (size_t i = first; i < ARRAY_SIZE(columns); i++)
		buf_printf(sql, "%s%s%s", i > first ? ", " : "", prefix, columns[i].name);
}

static void bind_row(sqlite3_stmt *statement, const struct ledger_row *row)
{
	for (size_t i = FIRST_GIVEN; i < ARRAY_SIZE(columns); i++) {
		const void *member = (const char *)row + columns[i].at;
		const struct ledger_bytes *bytes = member;
		const char *const *text = member;
		int index = (int)(i - FIRST_GIVEN) + 1;

		if (columns[i].type == INTEGER)
			sqlite3_bind_int64(statement, index, *(const int64_t *)member);
		else if (columns[i].type == EFFECT)
			sqlite3_bind_text(statement, index, ledger_effect_names[row->effect], -1,
					  SQLITE_STATIC);
		else if (columns[i].type == TEXT && *text && **text)
			sqlite3_bind_text(statement, index, *text, -1, SQLITE_STATIC);
		else if (columns[i].type == BYTES && bytes->size)
			sqlite3_bind_blob(statement, index, bytes->data, (int)bytes->size,
					  SQLITE_STATIC);
	}
}

static void fetch_row(sqlite3_stmt *statement, struct ledger_row *row)
{
	for (int i = 0; i < (int)ARRAY_SIZE(columns); i++) {
		void *member = (char *)row + columns[i].at;
		struct ledger_bytes *bytes = member;

		if (columns[i].type == INTEGER) {
			*(int64_t *)member = sqlite3_column_int64(statement, i);
		} else if (columns[i].type == TEXT) {
			*(const char **)member = (const char *)sqlite3_column_text(statement, i);
		} else if (columns[i].type == EFFECT) {
			int choice = text_choice((const char *)sqlite3_column_text(statement, i),
						 ledger_effect_names);

			row->effect = choice < 0 ? EFFECT_PARTIAL : (enum ledger_effect)choice;
		} else {
			bytes->data = sqlite3_column_blob(statement, i);
			bytes->size = (size_t)sqlite3_column_bytes(statement, i);
			/* Anything else was not put there by this program, and is not an image. */
			if (bytes->size % 128 || bytes->size > 32768)
				bytes->size = 0;
		}
	}
}

static int write_row(struct ledger *ledger, const struct ledger_row *row)
{
	sqlite3_stmt *statement;
	struct buf sql = { 0 };
	int code;

	buf_add_text(&sql, row->id ? "UPDATE attempts SET (" : "INSERT INTO attempts (time, ");
	add_names(&sql, FIRST_GIVEN, "");
	buf_add_text(&sql, row->id ? ") = (" : ") VALUES (strftime('%Y-%m-%dT%H:%M:%fZ'), ");
	add_names(&sql, FIRST_GIVEN, ":");
	buf_add_text(&sql, row->id ? ") WHERE id = :id" : ")");
	code = sqlite3_prepare_v2(ledger->db, buf_text(&sql), -1, &statement, NULL);
	buf_free(&sql);
	if (code)
		return code;
	bind_row(statement, row);
	if (row->id)
		sqlite3_bind_int64(statement, sqlite3_bind_parameter_count(statement), row->id);
	sqlite3_step(statement);
	return sqlite3_finalize(statement);
}

int ledger_store(struct ledger *ledger, struct ledger_row *row, int64_t closes, struct error *err)
{
	int code = database_enter(ledger, row->open ? DATABASE_WRITE : DATABASE_WRITE_OUTCOME);
	int64_t id = row->id;

	if (!code)
		code = write_row(ledger, row);
	if (!code && !id)
		id = sqlite3_last_insert_rowid(ledger->db);
	if (!code && closes)
		code = database_run(ledger, NULL, "UPDATE attempts SET open = 0 WHERE id = ?", "i",
				    closes);
	if (database_leave(ledger, code, err))
		return err->status;
	row->id = id;
	return 0;
}

struct condition {
	const char *value; /* NULL leaves the condition out */
	const char *name;
	const char *sql;
};

static int prepare_query(struct ledger *ledger, const struct ledger_filter *filter,
			 sqlite3_stmt **statement)
{
	const struct condition conditions[] = {
		{ filter->bus, ":bus", "bus = :bus" },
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

	buf_add_text(&sql, "SELECT ");
	add_names(&sql, 0, "");
	buf_add_text(&sql, " FROM attempts WHERE 1");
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
		fetch_row(statement, &row);
		more = visit(context, &row);
	}
	return database_leave(ledger, code ? code : sqlite3_finalize(statement), err);
}

struct ledger_bytes ledger_original(const struct ledger_row *row)
{
	return row->original.size ? row->original : row->before;
}
