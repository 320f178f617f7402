// SPDX-License-Identifier: MIT
/*
 * A repair together with its evidence: the mended image, a note on each change, and the known
 * images that the changes rest on. prover.h decides which changes to make; the functions here make
 * them.
 */
#ifndef EDIDFLASH_LIBRARY_REPAIR_PROOF_H
#define EDIDFLASH_LIBRARY_REPAIR_PROOF_H

#include "edid/repair.h"
#include "library/known.h"

/* What the evidence says of the bytes other than header, count and checksums. */
enum proof_damage {
	DAMAGE_NOT_SHOWN,
	DAMAGE_RESTORED,
	DAMAGE_SUSPECTED, /* some are wrong, but it is not certain which, or what they were */
};

struct proof {
	struct edid_image image; /* with every change that is proven, even if more are needed */
	bool complete;
	struct edid_obstacle obstacle; /* the first, if it is not complete */
	enum proof_damage damage;
	struct findings notes;
	struct known *twins;
	size_t twin_count;
};

void proof_free(struct proof *proof);

static inline uint8_t *proof_block(struct proof *proof, size_t number)
{
	return proof->image.data + number * EDID_BLOCK;
}

/* Replace a block by its repair. `witness` opens the sentence that names the known image. */
void proof_restore(struct proof *proof, size_t number, const uint8_t repaired[static 128],
		   const char *witness, const struct known *known);

/* Give a new checksum to a block whose model's bytes are all the twin's. */
void proof_seal(struct proof *proof, size_t number, const struct known *twin);

/* Replace the base block by one in which the byte that was lost at `at` is back. */
void proof_undo_slip(struct proof *proof, size_t at, const uint8_t repaired[static 128],
		     const struct known *twin);

#endif
