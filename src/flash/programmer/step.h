// SPDX-License-Identifier: MIT
/*
 * Sending one step of a plan, reading it back where that is needed, and acting on what went wrong.
 * A "run" is one attempt to drive a chip to a goal; its state is shared by program.c and probe.c.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_STEP_H
#define EDIDFLASH_FLASH_PROGRAMMER_STEP_H

#include "flash/programmer/knowledge.h"

/* How a step, a probe or a whole run has ended. */
enum run_end {
	RUN_DONE,   /* zero, so that anything else stops a chain of calls */
	RUN_REPLAN, /* the knowledge has changed, so the plan is void; a run never ends so */
	RUN_PROTECTED,
	RUN_ADAPTER_REFUSES, /* it will not send even one byte */
	RUN_STUCK,
	RUN_MIRROR,           /* the chip is smaller than the goal, or than its named part */
	RUN_ONE_ADDRESS_BYTE, /* it was named as a part that takes two */
	RUN_TWO_ADDRESS_BYTES,
	RUN_SILENT,
	RUN_GARBLED,
};

struct run_outcome {
	enum run_end end;
	size_t at;     /* the byte that would not take its value, or where the mirror begins */
	size_t writes; /* that were acknowledged */
	bool sealed;   /* the last step of a plan was sent, so the goal may be on the chip */
};

struct run {
	struct eeprom *eeprom;
	struct knowledge *known;
	const struct write_ends *ends;
	int misses; /* writes of a single byte that did not take */
	struct run_outcome outcome;
};

/* Send a step and read it back. With `may_defer`, read only what cannot wait for a later check. */
enum run_end step_take(struct run *run, const struct plan_step *step, bool may_defer);

/* Read cells that were written earlier; RUN_REPLAN if one of them is wrong. */
enum run_end step_confirm(struct run *run, size_t offset, size_t size);

#endif
