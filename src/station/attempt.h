// SPDX-License-Identifier: MIT
/* One panel's turn in a slot, for job.c, which runs it, and target.c, which decides its bytes. */
#ifndef EDIDFLASH_STATION_ATTEMPT_H
#define EDIDFLASH_STATION_ATTEMPT_H

#include "edid/summary.h"
#include "flash/flash.h"
#include "station/state.h"

struct attempt {
	struct slot *slot;
	struct config *config;
	const struct slot_config *settings;
	struct bus *bus;
	struct flash_job job;
	struct barcode barcode;
	char operator_name[128];
	bool finished;         /* this station gave the panel its serial on an earlier visit */
	struct serial claimed; /* what this attempt took of the barcode's serial */
};

/* The panel as it is meant to leave the slot, else as it came. */
void attempt_summarise(const struct flash_result *result, struct edid_summary *summary);

/* `outcome` is NULL before there is one. */
void attempt_describe(const struct attempt *attempt, const struct flash_result *result,
		      const struct error *outcome, struct attempt_facts *facts);

/* The image that the slot or the barcode names, with the slot's `set` applied. */
int target_base(const struct slot_config *settings, const struct barcode *barcode,
		struct edid_image *image, struct error *err);

/*
 * Whether the chip is one that this station has given a serial, and still as the slot would write
 * it.
 */
bool target_is_finished(const struct attempt *attempt, const struct edid_image *chip);

/* The job's `prepare`; the context is the attempt. */
int target_prepare(void *context, struct flash_result *result, struct error *err);

#endif
