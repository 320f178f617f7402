// SPDX-License-Identifier: MIT
/* What the station's threads share: the main one, which serves the socket, and one for each slot.
 */
#ifndef EDIDFLASH_STATION_STATE_H
#define EDIDFLASH_STATION_STATE_H

#include <pthread.h>

#include "station/barcode.h"
#include "station/service.h"
#include "station/station.h"

enum slot_state {
	SLOT_OFFLINE,
	SLOT_EMPTY,
	SLOT_SCAN,
	SLOT_READING,
	SLOT_WRITING,
	SLOT_PASS,
	SLOT_FAIL
};

/* All but `station` and `thread` is under the station's mutex. */
struct slot {
	struct station *station;
	pthread_t thread;
	struct slot *next;
	struct config *config; /* held; the one in which `settings` lies */
	const struct slot_config *settings;
	bool stop;
	bool ended;
	bool writing; /* the station must not exit */
	enum slot_state state;
	int64_t since;
	const char *cause; /* a string literal, or NULL */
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
	int64_t serials_left; /* -1 without a range */
	unsigned long passed;
	unsigned long failed;
};

void station_lock(struct station *station);
void station_unlock(struct station *station);

/* To the journal, with the facts if they are not NULL, and to the options' log. */
void station_log(const struct station *station, int priority, struct attempt_facts *facts,
		 const char *format, ...) PRINTF_LIKE(4);

/* Count the serial numbers that are left, and warn as they run low. */
void station_count_serials(struct station *station, const struct config *config);

/* Takes the mutex. The cause and the detail may be NULL. */
void slot_show(struct slot *slot, enum slot_state state, const char *cause, const char *detail);

#endif
