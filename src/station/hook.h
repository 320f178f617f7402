// SPDX-License-Identifier: MIT
/* Run a slot's hook program. */
#ifndef EDIDFLASH_STATION_HOOK_H
#define EDIDFLASH_STATION_HOOK_H

#include <sys/types.h>

#include "station/attempt-facts.h"
#include "station/config.h"

struct hook {
	pid_t pid; /* 0 once it has ended */
	const char *name;
	int64_t started;
	unsigned int timeout_ms;
};

/* Starts nothing if the slot has none. The facts are its environment, and gain a few entries. */
int hook_start(struct hook *hook, const struct slot_config *slot, enum hook_kind kind,
	       struct attempt_facts *facts, struct error *err);

/* See whether it has ended, and end it at its time limit. Fails if it has ended badly. */
int hook_check(struct hook *hook, struct error *err);

int hook_wait(struct hook *hook, struct error *err);

#endif
