// SPDX-License-Identifier: MIT
#include "line/rows.h"

#include <endian.h>
#include <string.h>

#include "base/text.h"
#include "store/columns.h"

static json_t *bytea(const struct ledger_bytes *bytes)
{
	struct buf hex = { 0 };
	json_t *value;

	buf_add_text(&hex, "\\x");
	buf_add_hex(&hex, bytes->data, bytes->size, "");
	value = bytes->size ? json_string_nocheck(hex.data) : json_null();
	buf_free(&hex);
	return value;
}

static json_t *member_json(const struct column *column, const struct ledger_row *row)
{
	const void *member = (const char *)row + column->at;

	switch (column->type) {
	case COLUMN_INTEGER:
		return json_integer(*(const int64_t *)member);
	case COLUMN_TEXT:
		return json_from_text(*(const char *const *)member);
	case COLUMN_EFFECT:
		return json_string(ledger_effect_names[row->effect]);
	default:
		return bytea(member);
	}
}

json_t *rows_to_json(const struct ledger_row *row)
{
	json_t *object = json_object();

	for (size_t i = 0; i < columns_count; i++)
		json_put(object, columns[i].name, member_json(&columns[i], row));
	return object;
}

void rows_add_select(struct buf *sql, bool brief)
{
	buf_add_text(sql, "SELECT ");
	for (size_t i = 0; i < columns_count; i++) {
		if (columns[i].at == offsetof(struct ledger_row, time))
			buf_add_text(sql, "to_char(a.time AT TIME ZONE 'UTC',"
					  " 'YYYY-MM-DD\"T\"HH24:MI:SS.MS\"Z\"'), ");
		else if (columns[i].type == COLUMN_BYTES && brief)
			buf_add_text(sql, "NULL::bytea, ");
		else
			buf_printf(sql, "a.%s%s, ", columns[i].name,
				   columns[i].type == COLUMN_INTEGER ? "::bigint" : "");
	}
	buf_add_text(sql, "a.ref");
}

static int64_t fetch_integer(const PGresult *result, int index, int column)
{
	uint64_t value = 0;

	if (pq->getlength(result, index, column) == sizeof(value))
		memcpy(&value, pq->getvalue(result, index, column), sizeof(value));
	return (int64_t)be64toh(value);
}

int64_t rows_fetch(const PGresult *result, int index, struct ledger_row *row)
{
	*row = (struct ledger_row){ 0 };
	for (int i = 0; i < (int)columns_count; i++) {
		const char *value = pq->getvalue(result, index, i);
		size_t size = (size_t)pq->getlength(result, index, i);
		void *member = (char *)row + columns[i].at;

		if (pq->getisnull(result, index, i))
			continue;
		if (columns[i].type == COLUMN_INTEGER) {
			*(int64_t *)member = fetch_integer(result, index, i);
		} else if (columns[i].type == COLUMN_TEXT) {
			*(const char **)member = value;
		} else if (columns[i].type == COLUMN_EFFECT) {
			int choice = text_choice(value, ledger_effect_names);

			row->effect = choice < 0 ? EFFECT_PARTIAL : (enum ledger_effect)choice;
		} else if (size % 128 == 0 && size <= 32768) {
			*(struct ledger_bytes *)member =
				(struct ledger_bytes){ (const uint8_t *)value, size };
		}
	}
	return fetch_integer(result, index, (int)columns_count);
}
