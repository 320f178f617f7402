// SPDX-License-Identifier: MIT
/*
 * Telling the service manager and its journal how the station is doing. libsystemd is loaded only
 * by the daemon, and only if it is there: linked in, it and its own libraries would slow the start
 * of every write by a millisecond, and a copied binary would need them all. Without it these calls
 * do nothing.
 */
#ifndef EDIDFLASH_STATION_SERVICE_H
#define EDIDFLASH_STATION_SERVICE_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/uio.h>

#include "station/hooks/facts.h"

struct service {
	int (*notify)(int unset, const char *state);
	int (*watchdog_enabled)(int unset, uint64_t *microseconds);
	int (*journal_sendv)(const struct iovec *fields, int count);
	bool stderr_is_journal;
	pthread_mutex_t sending; /* libsystemd opens its socket at the first message */
};

void service_open(struct service *service);

/* A line of sd_notify(3), such as "READY=1". */
void service_notify(const struct service *service, const char *state);

/* How often to give the watchdog a sign of life, in microseconds; 0 for never. */
int64_t service_watchdog_interval(const struct service *service);

/* Returns whether standard error goes to the journal too, so that printing would say it twice. */
bool service_journal(struct service *service, int priority, const char *message,
		     struct facts *facts);

#endif
