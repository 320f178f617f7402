// SPDX-License-Identifier: MIT
/*
 * What a slot writes to a given panel, and whether it may at all. A panel that got its serial from
 * this ledger keeps it. It is finished if it is still as the slot would write it, and is otherwise
 * brought up to date.
 */
#ifndef EDIDFLASH_STATION_SLOT_TARGET_H
#define EDIDFLASH_STATION_SLOT_TARGET_H

#include "station/slot/attempt.h"

bool target_is_finished(const struct attempt *attempt, const struct edid_image *chip);

/* Finish result->target, as a job's `prepare` does. */
int target_prepare(struct attempt *attempt, struct flash_result *result, struct error *err);

#endif
