// SPDX-License-Identifier: MIT
/*
 * The programmer: one loop that drives a chip to a goal. It probes, plans, takes the steps and
 * verifies, and after any surprise it goes round again with what it has learnt. It has no policy,
 * and does not roll back: a roll-back is another run, with the old bytes for its goal.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_PROGRAM_H
#define EDIDFLASH_FLASH_PROGRAMMER_PROGRAM_H

#include "flash/programmer/step.h"

struct program_request {
	const struct edid_image *goal;
	struct write_ends ends; /* the only valid EDIDs that may stand on the chip meanwhile */
	/* Called before each step, and once after the last; it may be NULL. */
	void (*progress)(void *context, size_t done, size_t total);
	void *context;
};

/* RUN_DONE means that the whole goal has been read back from the wire. */
struct run_outcome program_run(struct eeprom *eeprom, struct knowledge *known,
			       const struct program_request *request);

#endif
