// SPDX-License-Identifier: MIT
/*
 * The before-write and after-write hooks, which lift and restore a fixture's write protection.
 * Until after-write has succeeded it is owed, both by the slot and by the panel, and neither gives
 * a PASS.
 */
#ifndef EDIDFLASH_STATION_SLOT_FIXTURE_H
#define EDIDFLASH_STATION_SLOT_FIXTURE_H

#include "station/slot/attempt.h"

/* A job's `before` and `after`; the context is the attempt. */
int fixture_before_write(void *context, const struct flash_result *result, struct error *err);
int fixture_after_write(void *context, const struct flash_result *result,
			const struct error *outcome, struct error *err);

/* Once the target is known. If no write follows and the hook is owed, run it now, or fail. */
int fixture_settle(struct attempt *attempt, const struct flash_result *result, struct error *err);

/* On a newly opened bus: if its last write left the hook owed, run it. */
void fixture_make_good(struct attempt *attempt);

#endif
