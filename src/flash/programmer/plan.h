// SPDX-License-Identifier: MIT
/*
 * The order of writes. A "step" is one write of an aligned run of bytes, and a "plan" is the steps
 * that take a chip to a goal. It is chosen by simulation, so that no state on the way is a valid
 * EDID but the old or the new: not even if a step rolls over, because the chip's pages are smaller
 * than thought, or if one cell keeps its value. Nothing here does I/O.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_PLAN_H
#define EDIDFLASH_FLASH_PROGRAMMER_PLAN_H

#include "eeprom/eeprom.h"
#include "store/originals/leavings.h"

struct plan_step {
	size_t offset;
	size_t size;
	uint8_t data[EEPROM_MAX_WRITE];
	bool spoils; /* it makes the checksum wrong on purpose */
};

struct plan_limits {
	size_t unit;     /* the most bytes in a write; a power of two */
	size_t suspects; /* the smaller page sizes that the chip might still have, or-ed together */
	size_t avoid;    /* a byte that would not take a write, or SIZE_MAX */
};

struct plan {
	struct plan_step *steps; /* to be freed */
	size_t count;
};

/* Take `chip` to `goal`, which may be shorter. False if no order serves with this unit. */
bool plan_make(const struct edid_image *chip, const struct edid_image *goal,
	       const struct write_ends *ends, const struct plan_limits *limits, struct plan *plan);

/*
 * Make a one-byte write that changes the byte at `offset`: to `wish` if that is safe. False if no
 * value is, which happens in an extension that a valid base block declares.
 */
bool plan_single_byte(const struct edid_image *chip, const struct write_ends *ends, size_t offset,
		      uint8_t wish, struct plan_step *step);

/* Whether a state stays safe if the cell at `offset` holds `value` instead. It is left as it was.
 */
bool plan_survives_cell(struct edid_image *state, const struct write_ends *ends, size_t offset,
			uint8_t value);

/* What a step leaves in its bytes, now `held`, on a chip whose pages are `page` bytes. */
void plan_outcome(const struct plan_step *step, const uint8_t *held, size_t page, uint8_t *outcome);

/* Those of the suspected page sizes under which the step would go wrong. */
size_t plan_exposes(const struct plan_step *step, const uint8_t *held, size_t suspects);

#endif
