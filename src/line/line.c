// SPDX-License-Identifier: MIT
/* Joining and leaving the line, and what it shows. admission.c has what an attempt asks of it. */
#include "line/line.h"

#include <stdlib.h>
#include <string.h>
#include <syslog.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "line/forward.h"
#include "line/rows.h"
#include "line/state.h"
#include "line/worker.h"

#define OPEN_PATIENCE MILLISECONDS(2000)
#define CLOSE_PATIENCE MILLISECONDS(2000)
#define CALL_PATIENCE MILLISECONDS(10000)

int line_check_url(const char *url, struct error *err)
{
	return connection_check_url(url, err);
}

static struct line *create(const struct line_settings *settings, struct ledger *ledger)
{
	struct line *line = alloc_zero(sizeof(*line));
	pthread_condattr_t monotonic;

	line->ledger = ledger;
	line->settings = *settings;
	line->settings.url = alloc_string(settings->url);
	line->settings.station = alloc_string(settings->station);
	line->connection.patience = CALL_PATIENCE;
	line->opening = true;
	pthread_mutex_init(&line->mutex, NULL);
	pthread_condattr_init(&monotonic);
	pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
	pthread_cond_init(&line->wakes_worker, &monotonic);
	pthread_cond_init(&line->wakes_slots, &monotonic);
	witness_load(&line->witness, ledger_folder(ledger), settings->station);
	line->forwarded_id = witness_number(&line->witness, "last_id");
	return line;
}

static void destroy(struct line *line)
{
	while (line->errands) {
		struct errand *errand = line->errands;

		line->errands = errand->next;
		state_free_errand(errand);
	}
	pq->clear(line->open_rows);
	lease_free(&line->lease);
	witness_free(&line->witness);
	free((char *)line->settings.url);
	free((char *)line->settings.station);
	free(line);
}

static int load_lease(struct line *line, struct error *err)
{
	const struct line_settings *settings = &line->settings;
	enum lease_origin origin = lease_load(&line->lease, ledger_folder(line->ledger));

	if (origin == LEASE_COPIED)
		settings->log(settings->context, LOG_WARNING,
			      "the state folder is a copy (a clone, or a backup put back), so its "
			      "leased numbers are not used");
	else if (origin == LEASE_OTHER_BOOT)
		settings->log(
			settings->context, LOG_INFO,
			"the lease is from another boot, or from a cloned disk, so its numbers "
			"are not used");
	lease_limit(&line->lease, settings->range);
	return lease_save(&line->lease, err);
}

static int await_first_round(struct line *line, struct error *err)
{
	int64_t deadline = clock_now() + OPEN_PATIENCE;
	int status = 0;

	pthread_mutex_lock(&line->mutex);
	while (line->link == LINK_UNTRIED && state_wait(line, &line->wakes_slots, deadline))
		;
	line->opening = false;
	if (line->link == LINK_DOWN && line->trouble.cause != CAUSE_NO_SERVER) {
		*err = line->trouble;
		status = err->status;
	}
	pthread_mutex_unlock(&line->mutex);
	return status;
}

int line_open(const struct line_settings *settings, struct ledger *ledger, struct line **opened,
	      struct error *err)
{
	struct line *line;
	int code = 0;

	*opened = NULL;
	if (connection_check_url(settings->url, err))
		return err->status;
	line = create(settings, ledger);
	if (load_lease(line, err) ||
	    (code = pthread_create(&line->worker, NULL, worker_main, line))) {
		destroy(line);
		return code ? error_input(err, "cannot start the line's thread: %s", strerror(code))
			    : (int)err->status;
	}
	if (await_first_round(line, err)) {
		line_close(line);
		return err->status;
	}
	*opened = line;
	return 0;
}

void line_close(struct line *line)
{
	if (!line)
		return;
	line->connection.give_up_at = clock_now() + CLOSE_PATIENCE;
	pthread_mutex_lock(&line->mutex);
	line->stopping = true;
	line->places.spare = 0;
	state_wake_worker(line);
	pthread_mutex_unlock(&line->mutex);
	pthread_join(line->worker, NULL);
	destroy(line);
}

void line_configure(struct line *line, const struct line_settings *settings)
{
	if (!line)
		return;
	pthread_mutex_lock(&line->mutex);
	if (memcmp(&line->settings.range, &settings->range, sizeof(settings->range)) != 0)
		line->leased_to = 0;
	line->settings.range = settings->range;
	line->settings.lease = settings->lease;
	line->settings.offline_scans = settings->offline_scans;
	lease_limit(&line->lease, settings->range);
	state_wake_worker(line);
	pthread_mutex_unlock(&line->mutex);
}

void line_wake(struct line *line)
{
	if (!line)
		return;
	pthread_mutex_lock(&line->mutex);
	state_wake_worker(line);
	pthread_mutex_unlock(&line->mutex);
}

void line_open_rows(struct line *line, ledger_row_fn *visit, void *context)
{
	bool more = true;

	if (!line)
		return;
	pthread_mutex_lock(&line->mutex);
	for (int i = 0; more && i < pq->ntuples(line->open_rows); i++) {
		struct ledger_row row;
		int64_t ref = rows_fetch(line->open_rows, i, &row);

		/* Ids of another ledger would name the wrong rows here. */
		row.id = -ref;
		row.resumes = 0;
		more = visit(context, &row);
	}
	pthread_mutex_unlock(&line->mutex);
}

static int64_t count_unleased(const struct line *line)
{
	struct serial_range range = line->settings.range;
	int64_t taken = line->leased_to < range.first ? range.first - 1 : line->leased_to;

	return taken < range.last ? range.last - taken : 0;
}

void line_status(struct line *line, struct line_status *status)
{
	int64_t newest_id;
	struct error err;

	forward_newest_id(line->ledger, &newest_id, &err);
	pthread_mutex_lock(&line->mutex);
	*status = (struct line_status){
		.online = state_is_online(line),
		/* Ids that lie below the server's last are those of a ledger that has gone back. */
		.backlog = newest_id - (newest_id < line->forwarded_id ? 0 : line->forwarded_id),
		.leased = lease_left(&line->lease),
		.lot_elsewhere = line->places.passed_elsewhere,
		.clashes = line->clashes,
	};
	status->serials_left =
		line->settings.range.last ? status->leased + count_unleased(line) : -1;
	state_warning(line, status->warning, sizeof(status->warning));
	pthread_mutex_unlock(&line->mutex);
}
