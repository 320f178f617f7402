// SPDX-License-Identifier: MIT
/*
 * What the station's threads share: the main one, which serves the socket, and one for each slot.
 */
#ifndef EDIDFLASH_STATION_STATE_H
#define EDIDFLASH_STATION_STATE_H

#include <pthread.h>

#include "bus/bus.h"
#include "station/barcode.h"
#include "station/hook.h"
#include "station/service.h"
#include "station/station.h"

/* With no poll for this long a slot does not know what is in it. An empty bit-banged bus takes 0.7
 * s. */
#define SLOT_STALE_MS 2000

enum slot_state {
	SLOT_OFFLINE,
	SLOT_EMPTY,
	SLOT_SCAN,
	SLOT_READING,
	SLOT_WRITING,
	SLOT_PASS,
	SLOT_FAIL
};

struct slot {
	struct station *station;
	pthread_t thread;

	/* The slot's thread's own. */
	struct hook report;    /* on-pass or on-fail, which runs while the slot is watched */
	bool owes_after_write; /* the hook has not succeeded since the last write began */

	/* The rest is under the station's mutex. */
	struct slot *next;
	const struct bus_info *bus; /* the one that it has open, or NULL */
	int64_t polled_at;          /* when the bus last gave a yes or a no */
	unsigned long visit;        /* counts the panels that have waited for a barcode */
	bool repeat;                /* the panel was finished on an earlier visit */
	struct config *config;      /* held; the one in which `settings` lies */
	const struct slot_config *settings;
	bool stop;
	bool ended;
	bool writing; /* the station must not exit */
	enum slot_state state;
	int64_t since;
	enum cause cause;
	char detail[256];
	uint32_t serial;
	char barcode[BARCODE_MAX + 1];
	char last[96]; /* the last panel's result, for after it has been unplugged */
	unsigned long passed;
	unsigned long failed;
};

struct station {
	const struct station_options *options;
	struct ledger *ledger;
	struct service service;
	pthread_mutex_t mutex;
	struct config *config;
	struct slot *slots;
	unsigned long hotplugs; /* counts udev's events */
	bool closed;            /* no write may begin any more */
	char operator_name[128];
	bool reload_failed;
	int64_t serials_left; /* -1 without a range */
	unsigned long passed;
	unsigned long failed;
};

void station_lock(struct station *station);
void station_unlock(struct station *station);

/* To the journal, with the facts if they are not NULL, and to the options' log. */
void station_log(const struct station *station, int priority, struct attempt_facts *facts,
		 const char *format, ...) PRINTF_LIKE(4);

/* Count the serial numbers that are left, and warn as they run low. It can wait for the ledger. */
void station_count_serials(struct station *station, const struct config *config);

/* Takes the mutex. The detail may be NULL. */
void slot_show(struct slot *slot, enum slot_state state, enum cause cause, const char *detail);

#endif
