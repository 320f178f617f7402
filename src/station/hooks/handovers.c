// SPDX-License-Identifier: MIT
#include "station/hooks/handovers.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <syslog.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "station/config.h"
#include "station/hooks/spool.h"

#define IDLE_PAUSE MILLISECONDS(25)
#define FIRST_RETRY MILLISECONDS(100)
#define LAST_RETRY MILLISECONDS(2000)

struct handovers {
	struct station *station;
	char *folder;
	pthread_t thread;
	bool is_running;
	pthread_mutex_t adding;
	_Atomic int64_t first; /* the spool's oldest entry */
	_Atomic int64_t end;
	_Atomic int64_t
		unspooled; /* rows that are still due, because the spool could not take them */
	atomic_bool is_stuck;
	atomic_bool stop;
};

static int add(struct handovers *h, const struct spool_entry *entry, struct error *err)
{
	int status;

	pthread_mutex_lock(&h->adding);
	status = spool_write(h->folder, h->end, entry, err);
	if (!status) {
		/* If this fails, the hook runs twice, which is better than never. */
		ledger_handed_over(h->station->ledger, entry->row, err);
		h->end++;
	}
	pthread_mutex_unlock(&h->adding);
	return status;
}

static void make_entry(const struct ledger_row *row, const struct facts_extras *extras,
		       struct spool_entry *entry)
{
	*entry = (struct spool_entry){ .row = row->id,
				       .kind = ledger_passed(row) ? HOOK_PASS : HOOK_FAIL,
				       .slot = alloc_string(row->request.slot) };
	facts_describe(&entry->facts, row, extras);
}

void handovers_add(struct handovers *h, const struct ledger_row *row,
		   const struct facts_extras *extras)
{
	struct spool_entry entry;
	struct error err;

	make_entry(row, extras, &entry);
	if (add(h, &entry, &err)) {
		station_log(h->station, LOG_ERR, NULL, "%s: the hand-over waits: %s", entry.slot,
			    err.text);
		h->unspooled++;
	}
	spool_entry_free(&entry);
}

struct search {
	const char *state_folder;
	struct spool_entry entry;
};

static bool take_due_row(void *context, const struct ledger_row *row)
{
	struct search *search = context;
	char *backup =
		row->backup ? alloc_printf("%s/%s", search->state_folder, row->backup) : NULL;
	bool is_numbered = row->bus_label && text_starts(row->bus_label, "i2c-");
	const struct facts_extras extras = {
		.backup = backup,
		.bus_number =
			is_numbered ? (int)strtol(row->bus_label + strlen("i2c-"), NULL, 10) : -1,
		.repeat = ledger_passed(row) && !row->counts && row->serial,
	};

	make_entry(row, &extras, &search->entry);
	free(backup);
	return false;
}

static int spool_due_rows(struct handovers *h, struct error *err)
{
	struct ledger *ledger = h->station->ledger;
	struct ledger_filter due = { .awaits_handover = true, .limit = 1 };
	int status;

	do {
		struct search search = { .state_folder = ledger_folder(ledger) };

		status = ledger_each(ledger, &due, take_due_row, &search, err);
		due.after_id = search.entry.row;
		if (!status && due.after_id)
			status = add(h, &search.entry, err);
		spool_entry_free(&search.entry);
	} while (!status && due.after_id);
	return status;
}

/* A kill may have come after the newest entry was written, and before its row was told. */
static void settle_newest(struct handovers *h)
{
	struct spool_entry entry;
	struct error err;

	if (!spool_read(h->folder, h->end - 1, &entry, &err))
		ledger_handed_over(h->station->ledger, entry.row, &err);
	spool_entry_free(&entry);
}

/* The hook is the one that is configured now, so that a reload can mend it. */
static int run(struct station *station, struct spool_entry *entry, struct error *err)
{
	const struct slot_config *settings = NULL;
	struct config *config;
	struct hook hook;
	int status;

	station_lock(station);
	config = config_hold(station->config);
	station_unlock(station);
	for (size_t i = 0; i < config->slot_count; i++)
		if (!strcasecmp(config->slots[i].name, entry->slot))
			settings = &config->slots[i];
	if (!settings || !settings->hooks[entry->kind])
		status = error_input(err, "the slot has no %s hook any more",
				     config_hook_names[entry->kind]);
	else
		status = hook_start(&hook, entry->kind, settings->hooks[entry->kind],
				    settings->hook_timeout_ms, &entry->facts, err);
	if (!status)
		status = hook_wait(&hook, err);
	config_drop(config);
	return status;
}

/* An entry that somebody has deleted is given up. */
static int hand_over_oldest(struct handovers *h, struct error *err)
{
	struct spool_entry entry;
	int status;

	if (!spool_has(h->folder, h->first))
		return 0;
	status = spool_read(h->folder, h->first, &entry, err);
	if (!status)
		status = run(h->station, &entry, err);
	if (!status)
		status = spool_remove(h->folder, h->first, err);
	else
		error_prefix(err, "%s: hand-over %lld", entry.slot, (long long)h->first);
	spool_entry_free(&entry);
	return status;
}

static void pause_for(struct handovers *h, int64_t duration)
{
	for (int64_t end = clock_now() + duration; !h->stop && clock_now() < end;)
		clock_sleep(IDLE_PAUSE);
}

static void *work(void *context)
{
	struct handovers *h = context;
	int64_t retry = FIRST_RETRY;

	while (!h->stop) {
		int64_t unspooled = h->unspooled;
		struct error err;
		int status = 0;

		if (h->first < h->end) {
			status = hand_over_oldest(h, &err);
			h->first += !status;
		} else if (unspooled) {
			status = spool_due_rows(h, &err);
			h->unspooled -= status ? 0 : unspooled;
		} else {
			pause_for(h, IDLE_PAUSE);
		}
		if (status && !h->is_stuck)
			station_log(h->station, LOG_WARNING, NULL,
				    "%s; it is tried again until it succeeds", err.text);
		else if (!status && h->is_stuck)
			station_log(h->station, LOG_INFO, NULL, "the hand-overs go on");
		h->is_stuck = status;
		if (status)
			pause_for(h, retry);
		retry = !status ? FIRST_RETRY : 2 * retry < LAST_RETRY ? 2 * retry : LAST_RETRY;
	}
	return NULL;
}

int handovers_start(struct station *station, struct error *err)
{
	struct handovers *h = alloc_zero(sizeof(*h));
	int64_t first;
	int64_t end;

	station->handovers = h;
	h->station = station;
	h->folder = alloc_printf("%s/handovers", ledger_folder(station->ledger));
	pthread_mutex_init(&h->adding, NULL);
	if (spool_open(h->folder, &first, &end, err))
		return err->status;
	h->first = first;
	h->end = end;
	if (first < end)
		settle_newest(h);
	if (spool_due_rows(h, err) || station_start_thread(&h->thread, work, h, err))
		return err->status;
	h->is_running = true;
	return 0;
}

void handovers_stop(struct handovers *h)
{
	if (!h || !h->is_running)
		return;
	h->stop = true;
	pthread_join(h->thread, NULL);
}

void handovers_free(struct handovers *h)
{
	if (h)
		free(h->folder);
	free(h);
}

int64_t handovers_backlog(struct handovers *h, bool *is_stuck)
{
	int64_t first = h->first;

	*is_stuck = h->is_stuck;
	return h->end - first + h->unspooled;
}
