// SPDX-License-Identifier: MIT
#include "line/history.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "line/migrate.h"
#include "line/rows.h"

/* A query over years of rows may be silent for long. The greeting before it must not be. */
#define GREETING_PATIENCE MILLISECONDS(10000)
#define QUERY_PATIENCE MILLISECONDS(600000)

struct line_history {
	struct connection connection;
};

struct query {
	struct buf sql;
	json_t *values; /* which makes UTF-8 of them, as forwarding does */
};

int line_history_open(const char *url, struct line_history **opened, struct error *err)
{
	struct line_history *history = alloc_zero(sizeof(*history));
	struct connection *connection = &history->connection;

	*opened = NULL;
	connection->patience = GREETING_PATIENCE;
	if (connection_open(connection, url, err) || migrate_check(connection, err) ||
	    connection_run(connection, "SET jit = off", NULL, err)) {
		line_history_close(history);
		return err->status;
	}
	connection->patience = QUERY_PATIENCE;
	*opened = history;
	return 0;
}

void line_history_close(struct line_history *history)
{
	if (history)
		connection_close(&history->connection);
	free(history);
}

/* Each ? of the SQL stands for the value. Without a value the SQL is left out. */
static void add(struct query *query, const char *sql, const char *value)
{
	if (!value)
		return;
	json_array_append_new(query->values, json_from_text(value));
	for (; *sql; sql++)
		if (*sql == '?')
			buf_printf(&query->sql, "$%zu", json_array_size(query->values));
		else
			buf_add_char(&query->sql, *sql);
}

/* This frees the query. */
static int send_query(struct line_history *history, struct query *query, struct error *err)
{
	size_t count = json_array_size(query->values);
	const char **values = alloc_zero(count * sizeof(*values) + 1);
	int status;

	for (size_t i = 0; i < count; i++)
		values[i] = json_string_value(json_array_get(query->values, i));
	status = connection_send(&history->connection, buf_text(&query->sql), (int)count, values,
				 err);
	free(values);
	json_decref(query->values);
	buf_free(&query->sql);
	return status;
}

static void add_conditions(struct query *query, const struct ledger_filter *filter)
{
	uint64_t number;

	add(query, " AND (serial_text = ? OR barcode = ?", filter->serial);
	if (filter->serial && text_to_number(filter->serial, UINT32_MAX, &number))
		buf_printf(&query->sql, " OR serial = %llu", (unsigned long long)number);
	buf_add_text(&query->sql, filter->serial ? ")" : "");
	add(query, " AND bus IN (?", filter->bus);
	add(query, ", ?", filter->former_bus);
	buf_add_text(&query->sql, filter->bus ? ")" : "");
	add(query, " AND station = ?", filter->station);
	add(query, " AND lower(slot) = lower(?)", filter->slot);
	add(query, " AND lot = ?", filter->lot);
	add(query, " AND result = ?", filter->result);
	add(query, " AND time >= ?", filter->since);
	add(query, " AND time < ?", filter->until);
}

int line_history_each(struct line_history *history, const struct ledger_filter *filter,
		      ledger_row_fn *visit, void *context, struct error *err)
{
	const char *direction = filter->newest_first ? " DESC" : "";
	struct query query = { .values = json_array() };
	PGresult *result;
	bool more = true;
	int status;

	rows_add_select(&query.sql, filter->brief);
	buf_add_text(&query.sql, " FROM edidflash.history a WHERE true");
	add_conditions(&query, filter);
	buf_printf(&query.sql, " ORDER BY a.time%s, a.id%s", direction, direction);
	if (filter->limit)
		buf_printf(&query.sql, " LIMIT %lld", (long long)filter->limit);
	if (send_query(history, &query, err))
		return err->status;
	pq->setSingleRowMode(history->connection.server);
	do {
		struct ledger_row row;

		status = connection_receive(&history->connection, &result, err);
		if (pq->ntuples(result)) {
			rows_fetch(result, 0, &row);
			more = visit(context, &row);
		}
		pq->clear(result);
	} while (result && more);
	return status;
}

int line_history_quantity(struct line_history *history, const char *lot, int64_t *quantity,
			  struct error *err)
{
	struct query query = { .values = json_array() };
	PGresult *result;

	add(&query, "SELECT max(quantity)::text FROM edidflash.lot_progress WHERE lot = ?", lot);
	if (send_query(history, &query, err) ||
	    connection_finish(&history->connection, &result, err))
		return err->status;
	*quantity = strtoll(pq->getvalue(result, 0, 0), NULL, 10);
	pq->clear(result);
	return 0;
}
