// SPDX-License-Identifier: MIT
/* Do a slot's job on the panel in it. These run in the slot's thread. */
#ifndef EDIDFLASH_STATION_JOB_H
#define EDIDFLASH_STATION_JOB_H

#include "flash/flash.h"
#include "station/state.h"

/* Whether the job must wait for a barcode. A panel that is already finished need not. */
bool job_needs_scan(struct slot *slot, struct config *config, const struct slot_config *settings,
		    struct bus *bus);

/* On a newly opened bus: if its last write ended without a good after-write hook, run that now. */
void job_make_good(struct slot *slot, struct config *config, const struct slot_config *settings,
		   struct bus *bus);

/* Reap the on-pass or on-fail hook. Returns whether it is still running. */
bool job_reporting(struct slot *slot, const char *name);

/*
 * Run the job, record it and show PASS or FAIL. `barcode` may be NULL. Returns whether `block` now
 * holds the chip's base block.
 */
bool job_run(struct slot *slot, struct config *config, const struct slot_config *settings,
	     struct bus *bus, const char *barcode, uint8_t block[static 128]);

#endif
