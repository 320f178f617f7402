// SPDX-License-Identifier: MIT
/*
 * A hand-over is an on-pass or on-fail hook under `retry-hooks`. One thread runs them for the whole
 * station, oldest first, and repeats each until it succeeds. A result's row marks its hand-over as
 * due until the spool has it, so a kill between the two loses none.
 */
#ifndef EDIDFLASH_STATION_HOOKS_HANDOVERS_H
#define EDIDFLASH_STATION_HOOKS_HANDOVERS_H

#include "station/state.h"

/* Set station->handovers, spool what a kill has left due, and start the thread. */
int handovers_start(struct station *station, struct error *err);

/* Wait for the hook that is running, if any. The rest stay in the spool. */
void handovers_stop(struct handovers *handovers);
void handovers_free(struct handovers *handovers);

/* Queue the hook for this row's result. */
void handovers_add(struct handovers *handovers, const struct ledger_row *row,
		   const struct facts_extras *extras);

/* How many have yet to succeed, and whether the oldest has failed. It does not wait. */
int64_t handovers_backlog(struct handovers *handovers, bool *is_stuck);

#endif
