// SPDX-License-Identifier: MIT
/*
 * Making an attempt's result known: to the board, the journal, the slot's streak of failures, and
 * the on-pass or on-fail hook.
 */
#ifndef EDIDFLASH_STATION_SLOT_VERDICT_H
#define EDIDFLASH_STATION_SLOT_VERDICT_H

#include "station/slot/attempt.h"

/* The outcome's status is 0 for a PASS. */
void verdict_publish(const struct attempt *attempt, const struct flash_result *result,
		     const struct error *outcome);

/* Reap the on-pass or on-fail hook that the slot runs itself. Returns whether it still runs. */
bool verdict_is_reporting(struct slot *slot, const char *name);

#endif
