// SPDX-License-Identifier: MIT
#include "station/slot.h"

#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"
#include "discover/locate.h"
#include "eeprom/reader.h"
#include "station/job.h"

#define SETTLING_POLL MILLISECONDS(20)
#define BUSY_PATIENCE MILLISECONDS(2000)

/* udev's event can come before the node is usable, and without udevd none comes at all. */
#define FIRST_RETRY MILLISECONDS(50)
#define LAST_RETRY MILLISECONDS(2000)

enum phase {
	VACANT,
	WAITING, /* for a barcode */
	HANDLED, /* until the panel is unplugged */
};

/* The thread's own; nothing here is shared. */
struct watcher {
	struct slot *slot;
	struct config *config;
	const struct slot_config *settings;
	char barcode[BARCODE_MAX + 1];
	unsigned long hotplugs;
	struct bus *bus;
	int64_t retry_at;
	int64_t retry_pause;
	const char *complaint; /* the cause last logged for being offline */
	int64_t locked_at;     /* when the bus was last to be had */
	enum phase phase;
	bool present;
	int64_t present_since; /* or absent since */
	int64_t heard_at;
	bool knows_block;
	uint8_t block[EDID_BLOCK];
};

static void go_offline(struct watcher *w, const struct error *err)
{
	if (w->complaint != cause_name(err->cause))
		station_log(w->slot->station, LOG_WARNING, NULL, "%s: offline: %s",
			    w->settings->name, err->text);
	w->complaint = cause_name(err->cause);
	w->phase = VACANT;
	w->present = false;
	slot_show(w->slot, SLOT_OFFLINE, err->cause, err->text);
}

/* The kernel cannot finish removing an adapter while its node is open. */
static void drop_bus(struct watcher *w)
{
	station_lock(w->slot->station);
	w->slot->bus = NULL;
	station_unlock(w->slot->station);
	bus_close(w->bus);
	w->bus = NULL;
	w->retry_at = 0;
	w->retry_pause = FIRST_RETRY;
}

/* Take over what the main thread has changed. Returns false when it is time to stop. */
static bool catch_up(struct watcher *w)
{
	struct slot *slot = w->slot;
	struct config *old = w->config;
	bool moved;
	bool stop;

	station_lock(slot->station);
	stop = slot->stop;
	moved = w->settings && strcmp(w->settings->bus, slot->settings->bus) != 0;
	w->config = config_hold(slot->config);
	w->settings = slot->settings;
	TEXT_COPY(w->barcode, slot->barcode);
	if (moved || w->hotplugs != slot->station->hotplugs)
		w->retry_at = -1;
	w->hotplugs = slot->station->hotplugs;
	station_unlock(slot->station);
	if (old && old != w->config)
		station_count_serials(slot->station, w->config);
	config_drop(old);
	if (moved) {
		w->phase = VACANT;
		w->complaint = "moved";
	}
	if (w->retry_at < 0 || (w->bus && w->bus->info.node[0] && access(w->bus->info.node, F_OK)))
		drop_bus(w);
	return !stop;
}

/* One bus has many names, and two slots on it would undo each other's work without end. */
static int take_bus(struct watcher *w, struct error *err)
{
	int status = 0;

	station_lock(w->slot->station);
	for (const struct slot *other = w->slot->station->slots; other && !status;
	     other = other->next)
		if (other->bus && other->bus->number == w->bus->info.number &&
		    !strcmp(other->bus->key, w->bus->info.key))
			status = error_set(err, STATUS_BUS, CAUSE_BUSY, "the slot %s has %s too",
					   other->settings->name, w->bus->info.label);
	w->slot->bus = status ? NULL : &w->bus->info;
	station_unlock(w->slot->station);
	if (status) {
		bus_close(w->bus);
		w->bus = NULL;
	}
	return status;
}

static bool find_bus(struct watcher *w)
{
	struct location location;
	struct error err;

	if (w->bus || clock_now() < w->retry_at)
		return w->bus;
	if (locate(w->settings->bus, true, &location, &err) ||
	    locate_open(&location, 0, &w->bus, &err) || take_bus(w, &err)) {
		go_offline(w, &err);
		w->retry_at = clock_now() + w->retry_pause;
		w->retry_pause = w->retry_pause * 2 < LAST_RETRY ? w->retry_pause * 2 : LAST_RETRY;
	} else if (w->complaint) {
		job_make_good(w->slot, w->config, w->settings, w->bus);
	}
	w->locked_at = clock_now();
	return w->bus;
}

/*
 * Whether the chip is not the one that was handled. A chip that cannot be read is given the doubt.
 */
static bool is_another(const struct watcher *w, struct eeprom *eeprom)
{
	uint8_t block[EDID_BLOCK];
	struct error err;

	eeprom->impatient = false;
	return !eeprom_read_block(eeprom, 0, block, &err) &&
	       memcmp(block, w->block, EDID_BLOCK) != 0;
}

/*
 * Read one byte: the checksum, which also tells most panels apart. Where a swap could have gone
 * unseen the whole block is compared, so that no panel inherits another's PASS.
 */
static bool knock(struct watcher *w)
{
	struct eeprom eeprom;
	struct error err;
	uint8_t checksum;
	bool present;
	int64_t now;

	if (bus_acquire(w->bus, 0, &err)) {
		if (w->phase == VACANT && clock_now() - w->locked_at > BUSY_PATIENCE)
			go_offline(w, &err);
		return false;
	}
	eeprom_init(&eeprom, w->bus);
	eeprom.impatient = true;
	present = eeprom_read(&eeprom, EDID_CHECKSUM, &checksum, 1) == EEPROM_OK;
	now = w->locked_at = clock_now();
	if (present && w->phase == HANDLED && w->knows_block &&
	    (!w->present || checksum != w->block[EDID_CHECKSUM] ||
	     now - w->heard_at > MILLISECONDS(4 * w->settings->poll_ms + 100)) &&
	    is_another(w, &eeprom)) {
		w->phase = VACANT;
		w->present = false;
		slot_show(w->slot, SLOT_EMPTY, CAUSE_NONE, NULL);
	}
	bus_release(w->bus);
	/* Nor does a panel inherit the barcode of one that waited there before a long gap. */
	if (w->phase == WAITING &&
	    now - w->heard_at > MILLISECONDS(SLOT_STALE_MS + w->settings->poll_ms)) {
		w->barcode[0] = '\0';
		slot_show(w->slot, SLOT_SCAN, CAUSE_NONE, NULL);
	}
	if (present != w->present)
		w->present_since = now;
	w->present = present;
	w->heard_at = clock_now();
	station_lock(w->slot->station);
	w->slot->polled_at = w->heard_at;
	station_unlock(w->slot->station);
	return true;
}

static void handle(struct watcher *w, const char *barcode)
{
	w->knows_block = job_run(w->slot, w->config, w->settings, w->bus, barcode, w->block);
	w->phase = HANDLED;
}

/*
 * Act on a contact that has stayed the same for the debounce time. Returns whether one is still
 * settling.
 */
static bool act(struct watcher *w)
{
	bool changing = w->present == (w->phase == VACANT);

	if (w->complaint) {
		if (strcmp(w->complaint, "start") != 0)
			station_log(w->slot->station, LOG_INFO, NULL, "%s: on %s",
				    w->settings->name, w->bus->info.label);
		w->complaint = NULL;
		slot_show(w->slot, SLOT_EMPTY, CAUSE_NONE, NULL);
	}
	if (changing && clock_now() - w->present_since < MILLISECONDS(w->settings->debounce_ms))
		return true;
	/* The last panel's lamp or label comes before the next panel's turn. */
	if (w->present && w->slot->report.pid)
		return false;
	if (changing && !w->present) {
		w->phase = VACANT;
		slot_show(w->slot, SLOT_EMPTY, CAUSE_NONE, NULL);
	} else if (changing && job_needs_scan(w->slot, w->config, w->settings, w->bus)) {
		w->phase = WAITING;
		slot_show(w->slot, SLOT_SCAN, CAUSE_NONE, NULL);
	} else if (changing || (w->phase == WAITING && !w->settings->scans)) {
		handle(w, NULL);
	} else if (w->phase == WAITING && w->barcode[0]) {
		handle(w, w->barcode);
	}
	return false;
}

void *slot_main(void *slot)
{
	struct watcher w = { .slot = slot, .retry_pause = FIRST_RETRY, .complaint = "start" };

	while (catch_up(&w)) {
		int64_t pause = MILLISECONDS(w.settings->poll_ms);
		bool settling = find_bus(&w) && knock(&w) && act(&w);

		if ((job_reporting(slot, w.settings->name) || settling) && pause > SETTLING_POLL)
			pause = SETTLING_POLL;
		clock_sleep(pause);
	}
	while (job_reporting(slot, w.settings->name))
		clock_sleep(SETTLING_POLL);
	drop_bus(&w);
	config_drop(w.config);
	station_lock(w.slot->station);
	w.slot->ended = true;
	station_unlock(w.slot->station);
	return NULL;
}
