// SPDX-License-Identifier: MIT
#include "store/columns.h"

#include <string.h>

#include "base/alloc.h"

#define AT(member) offsetof(struct ledger_row, member)

const struct column columns[] = {
	{ "id", COLUMN_INTEGER, AT(id) },
	{ "time", COLUMN_TEXT, AT(time) },
	{ "action", COLUMN_TEXT, AT(request.action) },
	{ "source", COLUMN_TEXT, AT(request.source) },
	{ "station", COLUMN_TEXT, AT(request.station) },
	{ "slot", COLUMN_TEXT, AT(request.slot) },
	{ "operator", COLUMN_TEXT, AT(request.operator_name) },
	{ "barcode", COLUMN_TEXT, AT(request.barcode) },
	{ "bus", COLUMN_TEXT, AT(bus) },
	{ "bus_label", COLUMN_TEXT, AT(bus_label) },
	{ "serial", COLUMN_INTEGER, AT(serial) },
	{ "serial_text", COLUMN_TEXT, AT(serial_text) },
	{ "before", COLUMN_BYTES, AT(before) },
	{ "original", COLUMN_BYTES, AT(original) },
	{ "target", COLUMN_BYTES, AT(target) },
	{ "after", COLUMN_BYTES, AT(after) },
	{ "backup", COLUMN_TEXT, AT(backup) },
	{ "result", COLUMN_TEXT, AT(result) },
	{ "exit_code", COLUMN_INTEGER, AT(exit_code) },
	{ "cause", COLUMN_TEXT, AT(cause) },
	{ "message", COLUMN_TEXT, AT(message) },
	{ "writes", COLUMN_INTEGER, AT(writes) },
	{ "duration_ms", COLUMN_INTEGER, AT(duration_ms) },
	{ "open", COLUMN_INTEGER, AT(open) },
	{ "effect", COLUMN_EFFECT, AT(effect) },
	{ "resumes", COLUMN_INTEGER, AT(resumes) },
	{ "chip", COLUMN_TEXT, AT(chip) },
	{ "edid_offset", COLUMN_INTEGER, AT(edid_offset) },
	{ "repair", COLUMN_TEXT, AT(repair) },
	{ "unit", COLUMN_INTEGER, AT(request.unit) },
	{ "lot", COLUMN_TEXT, AT(request.lot) },
	{ "image_sha256", COLUMN_TEXT, AT(request.image_sha256) },
	{ "may_be_whole", COLUMN_INTEGER, AT(may_be_whole) },
	{ "counts", COLUMN_INTEGER, AT(counts) },
	{ "after_write", COLUMN_INTEGER, AT(request.after_write) },
};

const size_t columns_count = ARRAY_SIZE(columns);

void columns_add_given(struct buf *sql, const char *prefix)
{
	for (size_t i = COLUMNS_FIRST_GIVEN; i < ARRAY_SIZE(columns); i++)
		buf_printf(sql, "%s%s%s", i > COLUMNS_FIRST_GIVEN ? ", " : "", prefix,
			   columns[i].name);
}

void columns_add_select(struct buf *sql, bool brief)
{
	for (size_t i = 0; i < ARRAY_SIZE(columns); i++)
		buf_printf(sql, "%s%s", i ? ", " : "SELECT ",
			   brief && columns[i].type == COLUMN_BYTES ? "NULL" : columns[i].name);
	buf_add_text(sql, " FROM attempts");
}

void columns_bind(sqlite3_stmt *statement, const struct ledger_row *row)
{
	for (size_t i = COLUMNS_FIRST_GIVEN; i < ARRAY_SIZE(columns); i++) {
		const void *member = (const char *)row + columns[i].at;
		const struct ledger_bytes *bytes = member;
		const char *const *text = member;
		int index = (int)(i - COLUMNS_FIRST_GIVEN) + 1;

		if (columns[i].type == COLUMN_INTEGER)
			sqlite3_bind_int64(statement, index, *(const int64_t *)member);
		else if (columns[i].type == COLUMN_EFFECT)
			sqlite3_bind_text(statement, index, ledger_effect_names[row->effect], -1,
					  SQLITE_STATIC);
		else if (columns[i].type == COLUMN_TEXT && *text && **text)
			sqlite3_bind_text(statement, index, *text, -1, SQLITE_STATIC);
		else if (columns[i].type == COLUMN_BYTES && bytes->size)
			sqlite3_bind_blob(statement, index, bytes->data, (int)bytes->size,
					  SQLITE_STATIC);
	}
}

/* What this release does not know is taken for the worst. */
static enum ledger_effect effect_named(const char *name)
{
	for (int effect = 0; name && ledger_effect_names[effect]; effect++)
		if (!strcmp(name, ledger_effect_names[effect]))
			return (enum ledger_effect)effect;
	return EFFECT_PARTIAL;
}

void columns_fetch(sqlite3_stmt *statement, struct ledger_row *row)
{
	*row = (struct ledger_row){ 0 };
	for (int i = 0; i < (int)ARRAY_SIZE(columns); i++) {
		void *member = (char *)row + columns[i].at;
		struct ledger_bytes *bytes = member;

		if (columns[i].type == COLUMN_INTEGER) {
			*(int64_t *)member = sqlite3_column_int64(statement, i);
		} else if (columns[i].type == COLUMN_TEXT) {
			*(const char **)member = (const char *)sqlite3_column_text(statement, i);
		} else if (columns[i].type == COLUMN_EFFECT) {
			row->effect = effect_named((const char *)sqlite3_column_text(statement, i));
		} else {
			bytes->data = sqlite3_column_blob(statement, i);
			bytes->size = (size_t)sqlite3_column_bytes(statement, i);
			/* Anything else was not put there by this program, and is not an image. */
			if (bytes->size % 128 || bytes->size > 32768)
				bytes->size = 0;
		}
	}
}
