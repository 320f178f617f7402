// SPDX-License-Identifier: MIT
/*
 * Repairs an image block by block, as far as the evidence proves. It asks a twin first, then the
 * block's own structure, then the model's relatives; the stored checksum must confirm each answer.
 * docs/repair.md gives the rules and how often they err.
 */
#ifndef EDIDFLASH_LIBRARY_REPAIR_PROVER_H
#define EDIDFLASH_LIBRARY_REPAIR_PROVER_H

#include "library/library.h"
#include "library/repair/proof.h"

/* `memory_ends` is as for edid_judge_count(). Free the proof afterwards. */
void prover_repair(struct library *library, const struct edid_image *image, bool memory_ends,
		   struct proof *proof);

#endif
