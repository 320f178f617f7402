// SPDX-License-Identifier: MIT
#include "station/slot/slot.h"

#include <string.h>

#include "base/clock.h"
#include "base/text.h"
#include "station/config.h"
#include "station/slot/fixture.h"
#include "station/slot/job.h"
#include "station/slot/link.h"
#include "station/slot/verdict.h"
#include "store/streaks.h"

#define SETTLING_POLL MILLISECONDS(20)
#define BUSY_PATIENCE MILLISECONDS(2000)

/* A long pause is taken in pieces, so that a stop or a reload need not wait for it. */
#define LONGEST_SLEEP MILLISECONDS(500)

enum phase {
	VACANT,
	WAITING, /* for a barcode, or for the gate */
	HANDLED, /* until the panel is unplugged */
};

/* The thread's own; nothing here is shared. */
struct watcher {
	struct slot *slot;
	struct config *config;
	const struct slot_config *settings;
	unsigned long hotplugs;
	struct link link;
	int64_t poll_at;
	int64_t locked_at; /* when the bus was last to be had */
	int64_t heard_at;  /* when it last gave a yes or a no */
	enum phase phase;
	bool present;
	int64_t present_since; /* or absent since */

	/* Of the waiting panel */
	enum slot_state shown;
	char barcode[BARCODE_MAX + 1];
	bool has_glanced;
	struct glance glance;
};

/* With the panel go its result, its scan, and what was known of it. */
static void vacate(struct watcher *w)
{
	w->phase = VACANT;
	w->present = false;
	w->barcode[0] = '\0';
	probe_remember(&w->link.probe, NULL);
	if (w->link.state == LINK_ONLINE)
		slot_show(w->slot, SLOT_EMPTY, CAUSE_NONE, NULL);
}

static bool same_chip_place(const struct slot_config *a, const struct slot_config *b)
{
	return !strcmp(a->bus, b->bus) && a->part == b->part && a->offset == b->offset;
}

/* Take over what the main thread has changed. Returns false when it is time to stop. */
static bool catch_up(struct watcher *w)
{
	struct slot *slot = w->slot;
	struct config *old = w->config;
	bool replugged;
	bool moved;
	bool stop;

	station_lock(slot->station);
	stop = slot->stop;
	moved = w->settings && !same_chip_place(w->settings, slot->settings);
	w->config = config_hold(slot->config);
	w->settings = slot->settings;
	w->shown = slot->state;
	TEXT_COPY(w->barcode, slot->barcode);
	replugged = w->hotplugs != slot->station->hotplugs;
	w->hotplugs = slot->station->hotplugs;
	station_unlock(slot->station);
	if (old && old != w->config) {
		station_count_serials(slot->station, w->config);
		w->has_glanced = false;
		w->poll_at = 0;
	}
	config_drop(old);
	if (moved) {
		vacate(w);
		w->link.state = LINK_MOVED;
	}
	if (moved || replugged || link_is_gone(&w->link))
		link_drop(&w->link);
	return !stop;
}

static void init_attempt(const struct watcher *w, struct attempt *attempt)
{
	attempt_init(attempt, w->slot, w->config, w->settings, w->link.bus);
}

static bool find_bus(struct watcher *w)
{
	struct attempt attempt;

	if (link_open(&w->link, w->settings)) {
		init_attempt(w, &attempt);
		if (w->link.state != LINK_ONLINE)
			fixture_make_good(&attempt);
		w->locked_at = clock_now();
	}
	if (!w->link.bus)
		vacate(w);
	return w->link.bus;
}

/* No panel may inherit another's PASS or scan. Returns false if the bus could not be asked. */
static bool poll_bus(struct watcher *w)
{
	int64_t usual_gap = MILLISECONDS(w->settings->poll_ms);
	struct bus *bus = w->link.bus;
	enum presence presence;
	struct error err;
	bool doubt;

	if (bus_acquire(bus, 0, &err)) {
		if (w->phase == VACANT && clock_now() - w->locked_at > BUSY_PATIENCE) {
			link_go_offline(&w->link, w->settings, &err);
			vacate(w);
		}
		return false;
	}
	doubt = !w->present || clock_now() - w->heard_at > 4 * usual_gap + MILLISECONDS(100) ||
		(w->shown == SLOT_SCAN && w->barcode[0]);
	presence = probe_poll(&w->link.probe, bus, w->settings, doubt);
	bus_release(bus);
	w->locked_at = clock_now();
	link_go_online(&w->link, w->settings);
	/* Blank panels look alike, so a waiting one is given up at the first sign of a break. */
	if (presence == PRESENCE_ANOTHER ||
	    (w->phase == WAITING &&
	     (presence == PRESENCE_NONE ||
	      w->locked_at - w->heard_at > MILLISECONDS(SLOT_STALE_MS) + usual_gap)))
		vacate(w);
	if (w->present != (presence != PRESENCE_NONE) || !w->heard_at)
		w->present_since = w->locked_at;
	w->present = presence != PRESENCE_NONE;
	w->heard_at = w->locked_at;
	return true;
}

static void glance(struct watcher *w)
{
	struct attempt attempt;

	init_attempt(w, &attempt);
	job_glance(&attempt, &w->link.probe, &w->glance);
	w->has_glanced = true;
}

static unsigned int line_needs(const struct watcher *w)
{
	if (!settings_gives_serials(w->settings) || w->glance.is_finished)
		return 0;
	return w->settings->serial == SERIAL_NEXT ? LINE_NEEDS_NUMBER : LINE_NEEDS_CLAIM;
}

/* The panel is read before the job only if it may need a scan, or has been turned away once. */
static void serve_waiting_panel(struct watcher *w)
{
	struct attempt attempt;
	struct ticket ticket;
	struct error why;

	if (w->settings->scans && !w->has_glanced)
		glance(w);
	if (w->settings->scans && !w->glance.is_finished && !w->barcode[0]) {
		if (gate_is_shut(w->slot, w->glance.counted_in, &why))
			slot_show(w->slot, SLOT_STOPPED, why.cause, why.text);
		else if (w->shown != SLOT_SCAN)
			slot_show(w->slot, SLOT_SCAN, CAUSE_NONE, NULL);
	} else if (gate_enter(w->slot, w->glance.counted_in, line_needs(w), &ticket, &why)) {
		init_attempt(w, &attempt);
		job_run(&attempt, w->settings->scans && w->barcode[0] ? w->barcode : NULL, &ticket,
			&w->link.probe);
		w->phase = HANDLED;
	} else if (!w->has_glanced) {
		glance(w);
	} else if (why.cause != CAUSE_NONE) {
		slot_show(w->slot, SLOT_STOPPED, why.cause, why.text);
	}
	/* The slot has just been busy with the panel, so that time is no gap in watching it. */
	if (w->phase == WAITING)
		w->heard_at = clock_now();
}

/* Act on a contact that has stayed the same for the debounce time. Returns whether to poll soon. */
static bool act(struct watcher *w)
{
	bool changing = w->present == (w->phase == VACANT);

	if (changing && clock_now() - w->present_since < MILLISECONDS(w->settings->debounce_ms))
		return true;
	if (changing && !w->present)
		vacate(w);
	/* The last panel's lamp or label comes before the next panel's turn. */
	if (!w->present || w->slot->report.pid)
		return false;
	if (changing) {
		w->phase = WAITING;
		w->shown = SLOT_EMPTY;
		w->has_glanced = false;
		w->glance = (struct glance){ 0 };
	}
	if (w->phase == WAITING)
		serve_waiting_panel(w);
	return w->phase == WAITING && w->shown != SLOT_STOPPED;
}

/* Poll and act, and set the time of the next poll. */
static void take_turn(struct watcher *w)
{
	int64_t pause = MILLISECONDS(w->settings->poll_ms);
	bool answered = find_bus(w) && poll_bus(w);

	if (answered && act(w) && pause > SETTLING_POLL)
		pause = SETTLING_POLL;
	else if (answered && w->phase == VACANT && !w->present)
		pause = probe_idle_pause(w->link.bus, w->settings, clock_now() - w->present_since);
	w->poll_at = clock_now() + pause;
	station_lock(w->slot->station);
	if (answered)
		w->slot->poll_due = w->poll_at;
	station_unlock(w->slot->station);
}

static void load_streak(struct watcher *w)
{
	int64_t streak;

	streaks_get(w->slot->station->ledger, w->settings->name, &streak, &(struct error){ 0 });
	station_lock(w->slot->station);
	w->slot->streak = streak;
	station_unlock(w->slot->station);
}

void *slot_main(void *slot)
{
	struct watcher w = { .slot = slot, .link.slot = slot };
	bool running = catch_up(&w);

	load_streak(&w);
	for (; running; running = catch_up(&w)) {
		int64_t wake_at;

		if (clock_now() >= w.poll_at)
			take_turn(&w);
		wake_at = clock_now() + (verdict_is_reporting(slot, w.settings->name)
						 ? SETTLING_POLL
						 : LONGEST_SLEEP);
		clock_sleep_until(w.poll_at < wake_at ? w.poll_at : wake_at);
	}
	while (verdict_is_reporting(slot, w.settings->name))
		clock_sleep(SETTLING_POLL);
	link_drop(&w.link);
	config_drop(w.config);
	station_lock(w.slot->station);
	w.slot->ended = true;
	station_unlock(w.slot->station);
	return NULL;
}
