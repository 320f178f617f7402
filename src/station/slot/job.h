// SPDX-License-Identifier: MIT
/*
 * Doing a slot's job on the panel in it, through the same write path as the command line. These run
 * in the slot's thread, on an attempt that has just been initialised.
 */
#ifndef EDIDFLASH_STATION_SLOT_JOB_H
#define EDIDFLASH_STATION_SLOT_JOB_H

#include "station/gate.h"
#include "station/slot/attempt.h"
#include "station/slot/probe.h"

/* What a look at a waiting panel shows, before any attempt on it. */
struct glance {
	bool is_finished;
	char counted_in[LOT_NAME_MAX +
			1]; /* the open lot, if that has counted the panel; else "" */
};

/* Read the panel, without a row. The probe is told what the chip holds. */
void job_glance(struct attempt *attempt, struct probe *probe, struct glance *glance);

/* Run the job, record it and show PASS or FAIL. `barcode` may be NULL. Here too the probe is told.
 */
void job_run(struct attempt *attempt, const char *barcode, const struct ticket *ticket,
	     struct probe *probe);

#endif
