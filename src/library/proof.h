// SPDX-License-Identifier: MIT
/*
 * Repairs an image as far as the evidence proves, block by block. The evidence is the stored
 * checksums, the blocks' structure and the known images. See docs/repair.md.
 */
#ifndef EDIDFLASH_LIBRARY_PROOF_H
#define EDIDFLASH_LIBRARY_PROOF_H

#include "edid/repair.h"
#include "library/library.h"

/* What the known images say of the bytes other than header, count and checksums. */
enum proof_damage {
	DAMAGE_NOT_SHOWN,
	DAMAGE_SUSPECTED, /* some are wrong, though it is not certain which */
	DAMAGE_RESTORED,
};

struct proof {
	struct edid_image image; /* with every repair that is proven, even if others are not */
	bool complete;
	struct edid_obstacle obstacle; /* the first, if it is not complete */
	enum proof_damage damage;
	struct findings notes; /* one for each repair */
	struct known *twins;   /* that the repairs rest on */
	size_t twin_count;
};

/* `memory_ends` is as for edid_judge_count(). Free the proof afterwards. */
void proof_make(struct library *library, const struct edid_image *image, bool memory_ends,
		struct proof *proof);
void proof_free(struct proof *proof);

#endif
