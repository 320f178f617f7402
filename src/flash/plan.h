// SPDX-License-Identifier: MIT
/*
 * The order of writes, chosen so that no state on the way is a valid EDID but the old or the new.
 */
#ifndef EDIDFLASH_FLASH_PLAN_H
#define EDIDFLASH_FLASH_PLAN_H

#include "edid/image.h"
#include "eeprom/eeprom.h"

/*
 * Where a byte may be spoilt: in the checksum's page, but never the checksum, which can set a fuse.
 */
#define PLAN_SPOIL_FIRST 120
#define PLAN_SPOIL_LAST 126

struct plan_step {
	size_t offset;
	size_t size;
	uint8_t data[EEPROM_MAX_WRITE];
	bool spoils;
};

/* The two EDIDs that a display may be allowed to see. */
struct plan_ends {
	const struct edid_image *old;
	const struct edid_image *new;
};

struct plan_limits {
	size_t unit;     /* bytes in a write; a power of two */
	size_t suspects; /* the smaller page sizes that the chip might still have, or-ed together */
	size_t avoid;    /* a byte that would not take a write; 0 for none */
};

struct plan {
	struct plan_step *steps; /* to be freed */
	size_t count;
};

/* Whether a display would reject these contents, or see in them one of the two ends. */
bool plan_is_safe(const struct edid_image *state, const struct plan_ends *ends);

/* Take `chip` to `goal`, which may be shorter. False if no order serves with this unit. */
bool plan_make(const struct edid_image *chip, const struct edid_image *goal,
	       const struct plan_ends *ends, const struct plan_limits *limits, struct plan *plan);

/* A safe one-byte write that changes the byte at `offset`: to `wish` if that will do. */
struct plan_step plan_single_byte(const struct edid_image *chip, const struct plan_ends *ends,
				  size_t offset, uint8_t wish);

/* What a step leaves in its bytes, now `held`, on a chip whose pages are `page` bytes. */
void plan_outcome(const struct plan_step *step, const uint8_t *held, size_t page, uint8_t *outcome);

/* Those of the suspected page sizes under which the step would go wrong. */
size_t plan_exposes(const struct plan_step *step, const uint8_t *held, size_t suspects);

#endif
