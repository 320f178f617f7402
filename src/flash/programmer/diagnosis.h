// SPDX-License-Identifier: MIT
/*
 * Why a write did not leave what was sent, judged from the bytes before and after it. This does no
 * I/O and decides nothing; step.c acts on it.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_DIAGNOSIS_H
#define EDIDFLASH_FLASH_PROGRAMMER_DIAGNOSIS_H

#include "flash/programmer/plan.h"

enum symptom {
	SYMPTOM_NONE,        /* the bytes are right after all */
	SYMPTOM_ROLLED_OVER, /* the chip's pages are smaller than the write */
	SYMPTOM_IGNORED,     /* nothing changed: protection, or the only byte to change is stuck */
	SYMPTOM_PARTLY_TAKEN,
};

struct diagnosis {
	enum symptom symptom;
	size_t page;  /* the page size that explains a roll-over */
	size_t first; /* the offset of the first byte that is wrong */
};

/* `was` and `now` are the step's own bytes on the chip. */
struct diagnosis diagnose(const struct plan_step *step, const uint8_t *was, const uint8_t *now);

#endif
