// SPDX-License-Identifier: MIT
/*
 * Running a hook, which is a program that the configuration names for a moment in an attempt. No
 * shell reads it, and it is killed at its time limit.
 */
#ifndef EDIDFLASH_STATION_HOOKS_HOOK_H
#define EDIDFLASH_STATION_HOOKS_HOOK_H

#include <sys/types.h>

#include "station/config/settings.h"
#include "station/hooks/facts.h"

struct hook {
	pid_t pid; /* 0 once it has ended */
	const char *name;
	int64_t started;
	unsigned int timeout_ms;
};

/* Starts nothing if `argv` is NULL. The facts are its environment, and gain a few entries. */
int hook_start(struct hook *hook, enum hook_kind kind, char *const argv[], unsigned int timeout_ms,
	       struct facts *facts, struct error *err);

/* See whether it has ended, and end it at its time limit. Fails if it has ended badly. */
int hook_check(struct hook *hook, struct error *err);

int hook_wait(struct hook *hook, struct error *err);

#endif
