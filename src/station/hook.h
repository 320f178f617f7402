// SPDX-License-Identifier: MIT
/* Run a slot's hook program. */
#ifndef EDIDFLASH_STATION_HOOK_H
#define EDIDFLASH_STATION_HOOK_H

#include "station/attempt-facts.h"
#include "station/config.h"

/* Succeeds at once if the slot has none. The facts are its environment, and gain a few entries. */
int hook_run(const struct slot_config *slot, enum hook_kind kind, struct attempt_facts *facts,
	     struct error *err);

#endif
