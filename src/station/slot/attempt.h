// SPDX-License-Identifier: MIT
/*
 * An attempt is one panel's turn in a slot. job.c runs it, target.c decides its bytes, and this
 * holds what they share and what hooks are told of it.
 */
#ifndef EDIDFLASH_STATION_SLOT_ATTEMPT_H
#define EDIDFLASH_STATION_SLOT_ATTEMPT_H

#include "flash/flash.h"
#include "station/state.h"
#include "store/units.h"

struct attempt {
	struct slot *slot;
	struct config *config;
	const struct slot_config *settings;
	struct bus *bus;
	struct flash_job job;
	struct barcode barcode;
	char operator_name[128];
	char image_sha256[SHA256_DIGEST_STRING_LENGTH];
	struct unit unit; /* as it was before this attempt */
	bool finished; /* the panel has its serial from here, and is as the slot would write it */
	struct serial claimed; /* what this attempt took of the barcode's serial */
};

/* The job's context is the attempt, and it has no callbacks yet. */
void attempt_init(struct attempt *attempt, struct slot *slot, struct config *config,
		  const struct slot_config *settings, struct bus *bus);

/* Set attempt->unit, once the chip has been read. */
int attempt_find_unit(struct attempt *attempt, const struct flash_result *result,
		      struct error *err);

/* The attempt as it stands, in the form of a row. `outcome` is NULL before there is one. */
void attempt_describe(const struct attempt *attempt, const struct flash_result *result,
		      const struct error *outcome, struct ledger_row *row,
		      struct facts_extras *extras);

/* Start the slot's hook of that kind, if it has one. */
int attempt_start_hook(const struct attempt *attempt, enum hook_kind kind,
		       const struct flash_result *result, const struct error *outcome,
		       struct hook *hook, struct error *err);

#endif
