// SPDX-License-Identifier: MIT
/* The service manager and its journal. Without libsystemd these do nothing. */
#ifndef EDIDFLASH_STATION_SERVICE_H
#define EDIDFLASH_STATION_SERVICE_H

#include <stdbool.h>
#include <stdint.h>

#include "station/attempt-facts.h"

/* A line of sd_notify(3), such as "READY=1". */
void service_notify(const char *state);

/* How often the watchdog wants a sign of life, in microseconds; 0 for never. */
int64_t service_watchdog_interval(void);

/* Returns whether standard error goes to the journal too, so that printing would say it twice. */
bool service_journal(int priority, const char *message, struct attempt_facts *facts);

#endif
