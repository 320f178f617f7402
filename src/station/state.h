// SPDX-License-Identifier: MIT
/*
 * What the station's threads share. A slot is one fixture on one bus, and its state is what the
 * board shows for it. Unless a comment says otherwise, a member is used under the station's mutex,
 * which is never held while waiting for a bus or the ledger.
 */
#ifndef EDIDFLASH_STATION_STATE_H
#define EDIDFLASH_STATION_STATE_H

#include <pthread.h>

#include "bus/bus.h"
#include "line/line.h"
#include "station/config/barcode.h"
#include "station/hooks/hook.h"
#include "station/options.h"
#include "station/service.h"
#include "store/lots.h"

/* With no poll for this long a slot does not know what is in it. A bit-banged poll can take 0.7 s.
 */
#define SLOT_STALE_MS 2000

enum slot_state {
	SLOT_OFFLINE,
	SLOT_EMPTY,
	SLOT_SCAN,
	SLOT_STOPPED, /* the panel waits untouched, for the reason in `cause` */
	SLOT_READING,
	SLOT_WRITING,
	SLOT_PASS,
	SLOT_FAIL
};

/* The panel whose result a slot shows. */
struct slot_panel {
	char model[256];
	struct serial serial;
	bool repeat;       /* it had passed before, and nothing was written */
	bool half_written; /* neither the write nor its roll-back was completed */
};

struct slot {
	struct station *station;
	pthread_t thread;

	/* Only the slot's thread uses these two. */
	struct hook report;    /* on-pass or on-fail, which runs while the slot is watched */
	bool owes_after_write; /* the hook has not succeeded since the last write began */

	struct slot *next;
	const struct bus_info *bus; /* the one that it has open, or NULL */
	int64_t poll_due;           /* when the bus should next give a yes or a no */
	unsigned long visit;        /* counts the panels that have waited for a barcode */
	struct config *config;      /* held; the one in which `settings` lies */
	const struct slot_config *settings;
	bool stop;
	bool ended;
	bool writing; /* the station must not exit */
	enum slot_state state;
	int64_t since;
	enum cause cause;
	char detail[256];
	struct slot_panel panel;
	char barcode[BARCODE_MAX + 1];
	char last[96]; /* the last panel's result, for after it has been unplugged */
	unsigned long passed;
	unsigned long failed;
	int64_t streak; /* failures in a row; counted only with `stop-after` */
};

struct station {
	/* These do not change while there are other threads. */
	const struct station_options *options;
	struct ledger *ledger;
	struct line *line; /* NULL for a station alone */
	struct handovers *handovers;
	struct service service;

	pthread_mutex_t mutex;
	struct config *config;
	struct slot *slots;
	unsigned long hotplugs; /* counts udev's events */
	bool closed;            /* no write may begin any more */
	char operator_name[128];
	bool reload_failed;
	bool ledger_failed;    /* it cannot be used at present */
	bool ledger_went_back; /* it was lost or replaced, since the last reload */
	int64_t serials_left;  /* -1 without a range */
	unsigned long passed;
	unsigned long failed;
	struct line_status line_status; /* as of the last station_ask_line() */
	struct lot lot;
	int64_t lot_pending;       /* attempts under way that may add to the lot's count */
	pthread_mutex_t lot_mutex; /* taken first, and held from reading the lot to showing it */
};

void station_lock(struct station *station);
void station_unlock(struct station *station);

int station_start_thread(pthread_t *thread, void *(*run)(void *), void *context, struct error *err);

/* To the journal, with the facts if they are not NULL, and to the options' log. */
void station_log(struct station *station, int priority, struct facts *facts, const char *format,
		 ...) PRINTF_LIKE(4);

/* Bring line_status up to date, if there is a line. It can wait for the ledger. */
void station_ask_line(struct station *station);

/* Count the serial numbers that are left, and warn as they run low. It can wait for the ledger. */
void station_count_serials(struct station *station, const struct config *config);

/* The detail may be NULL. The first needs the mutex held, and the second takes it. */
void slot_set_state(struct slot *slot, enum slot_state state, enum cause cause, const char *detail);
void slot_show(struct slot *slot, enum slot_state state, enum cause cause, const char *detail);

/* Whether the slot has reached its `stop-after`. The caller holds the mutex. */
bool slot_has_stopped_itself(const struct slot *slot);

/*
 * Whether the slot's panel has passed with this number or, if there is no number, with this text.
 * The caller holds the mutex.
 */
bool slot_holds_serial(const struct slot *slot, const struct serial *serial);

#endif
