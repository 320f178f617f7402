// SPDX-License-Identifier: MIT
#include "line/worker.h"

#include <string.h>
#include <syslog.h>

#include "base/clock.h"
#include "base/text.h"
#include "line/check-in.h"
#include "line/forward.h"
#include "line/migrate.h"
#include "line/rows.h"

#define IDLE_PAUSE MILLISECONDS(1000)
#define RETRY_PAUSE MILLISECONDS(500)
/* Rows that come within this time of a round share the next one. */
#define LEAST_PAUSE MILLISECONDS(50)

/*
 * Whatever the server's defaults, a lease must outlast its crash. Plans are kept for as long as the
 * connection, so one that is made while a table is small must not read all of it.
 */
static int connect_to_server(struct line *line, struct error *err)
{
	struct connection *connection = &line->connection;

	if (connection_open(connection, line->settings.url, err) ||
	    connection_run(connection,
			   "SET default_transaction_isolation = 'read committed'; SET jit = off;"
			   "SET enable_seqscan = off;"
			   "SELECT set_config('synchronous_commit', 'on', false)"
			   " WHERE current_setting('synchronous_commit') = 'off'",
			   NULL, err))
		return err->status;
	return migrate_line(connection, err);
}

static int forward_rows(struct line *line, const json_t *answer, bool *more, struct error *err)
{
	json_t *request;
	json_t *stored;
	int64_t last_id;

	if (forward_collect(line->ledger, answer, &request, err))
		return err->status;
	if (!request)
		return 0;
	last_id = json_integer_value(json_object_get(request, "last_id"));
	*more |= json_array_size(json_object_get(request, "rows")) >= FORWARD_BATCH;
	json_put(request, "station", json_from_text(line->settings.station));
	if (connection_call(&line->connection, "forward", request, &stored, err))
		return err->status;
	witness_note(&line->witness, stored);
	json_decref(stored);
	pthread_mutex_lock(&line->mutex);
	line->forwarded_id = last_id;
	pthread_mutex_unlock(&line->mutex);
	return 0;
}

/* An errand stays in the queue until it is answered, so a lost connection only delays it. */
static int run_errands(struct line *line, struct error *err)
{
	int status = 0;

	pthread_mutex_lock(&line->mutex);
	while (line->errands) {
		struct errand *errand = line->errands;
		json_t *answer = NULL;

		pthread_mutex_unlock(&line->mutex);
		status = connection_call(&line->connection, errand->function,
					 json_incref(errand->request), &answer, err);
		pthread_mutex_lock(&line->mutex);
		if (status)
			break;
		line->errands = errand->next;
		errand->answer = answer;
		if (!errand->awaited)
			state_free_errand(errand);
		pthread_cond_broadcast(&line->wakes_slots);
	}
	pthread_mutex_unlock(&line->mutex);
	return status;
}

static json_t *lease_request(struct line *line)
{
	json_t *request = NULL;

	pthread_mutex_lock(&line->mutex);
	if (lease_left(&line->lease) < line->settings.lease && !*line->wait && !line->stopping &&
	    line->leased_to < line->settings.range.last) {
		request = check_in_request(line);
		json_put(request, "size", json_integer(line->settings.lease));
	}
	pthread_mutex_unlock(&line->mutex);
	return request;
}

static int top_up_lease(struct line *line, bool *more, struct error *err)
{
	json_t *request = lease_request(line);
	json_t *answer;
	int status;

	if (!request)
		return 0;
	if (connection_call(&line->connection, "lease", request, &answer, err))
		return err->status;
	/* The lease is witnessed before any of its numbers can reach a panel. */
	witness_note(&line->witness, answer);
	pthread_mutex_lock(&line->mutex);
	if (json_object_size(answer))
		line->leased_to = json_integer_value(json_object_get(answer, "leased_to"));
	lease_add(&line->lease, json_object_get(answer, "runs"));
	lease_limit(&line->lease, line->settings.range);
	status = lease_save(&line->lease, err);
	*more |= json_object_size(answer) && lease_left(&line->lease) < line->settings.lease;
	pthread_mutex_unlock(&line->mutex);
	json_decref(answer);
	return status;
}

static int fetch_open_rows(struct line *line, const char *digest, struct error *err)
{
	json_t *name;
	struct buf sql = { 0 };
	PGresult *rows;
	int status;

	if (!strcmp(digest, line->open_digest))
		return 0;
	name = json_from_text(line->settings.station);
	rows_add_select(&sql, false);
	buf_add_text(&sql, " FROM edidflash.open_elsewhere($1) a");
	status = connection_send(&line->connection, buf_text(&sql), 1,
				 (const char *[]){ json_string_value(name) }, err);
	buf_free(&sql);
	json_decref(name);
	if (status || connection_finish(&line->connection, &rows, err))
		return err->status;
	TEXT_COPY(line->open_digest, digest);
	pthread_mutex_lock(&line->mutex);
	pq->clear(line->open_rows);
	line->open_rows = rows;
	pthread_mutex_unlock(&line->mutex);
	return 0;
}

static int run_round(struct line *line, bool *more, struct error *err)
{
	json_t *answer = NULL;
	bool failed;

	failed = (!line->connection.server && connect_to_server(line, err)) ||
		 check_in(line, &answer, err) || forward_rows(line, answer, more, err) ||
		 run_errands(line, err) || top_up_lease(line, more, err) ||
		 fetch_open_rows(line, json_text_of(answer, "open_elsewhere"), err);
	json_decref(answer);
	return failed ? (int)err->status : 0;
}

/* Each warning is logged once. A refusal at the very start is line_open()'s to report. */
static void publish(struct line *line, const struct error *trouble)
{
	char warning[sizeof(line->logged)];
	bool silent;

	pthread_mutex_lock(&line->mutex);
	silent = line->opening && trouble && trouble->cause != CAUSE_NO_SERVER;
	line->link = trouble ? LINK_DOWN : LINK_UP;
	if (trouble)
		line->trouble = *trouble;
	state_warning(line, warning, sizeof(warning));
	pthread_cond_broadcast(&line->wakes_slots);
	pthread_mutex_unlock(&line->mutex);
	if (silent || !strcmp(warning, line->logged))
		return;
	TEXT_COPY(line->logged, warning);
	line->settings.log(line->settings.context, *warning ? LOG_WARNING : LOG_INFO,
			   *warning ? warning : "the line is in order again");
}

/* Returns whether the station is stopping. */
static bool pause_after(struct line *line, bool failed)
{
	int64_t start = clock_now();
	bool stopping;

	pthread_mutex_lock(&line->mutex);
	while (!line->stopping) {
		bool awaited =
			line->errands || line->probing || line->places.wanted > line->places.spare;
		int64_t pause = failed         ? RETRY_PAUSE
				: !line->woken ? IDLE_PAUSE
				: awaited      ? 0
					       : LEAST_PAUSE;

		if (!state_wait(line, &line->wakes_worker, start + pause))
			break;
	}
	line->woken = false;
	stopping = line->stopping;
	pthread_mutex_unlock(&line->mutex);
	return stopping;
}

void *worker_main(void *context)
{
	struct line *line = context;
	bool last_round = false;

	for (;;) {
		int64_t give_up_at = line->connection.give_up_at;
		struct error err;
		bool more = false;
		bool failed = run_round(line, &more, &err);

		publish(line, failed ? &err : NULL);
		if (failed) {
			connection_close(&line->connection);
			witness_save(&line->witness);
		}
		if (more && !failed && (!give_up_at || clock_now() < give_up_at))
			continue;
		if (last_round)
			break;
		last_round = pause_after(line, failed);
		if (last_round && failed)
			break;
	}
	connection_close(&line->connection);
	witness_save(&line->witness);
	return NULL;
}
