// SPDX-License-Identifier: MIT
/*
 * The limits that a display declares: the rates and clock in its range limits, in the base block or
 * in DisplayID, and the ceiling of an HDMI link. A source leaves out any mode that goes past them.
 */
#ifndef EDIDFLASH_MODE_DRAFT_LIMITS_H
#define EDIDFLASH_MODE_DRAFT_LIMITS_H

#include "mode/draft/draft.h"
#include "mode/offer.h"

/* Widen them for each mode that the draft offers and `before` lacks, with a warning. */
void limits_widen(struct draft *draft, const struct offers *before);

/* The draft's range-limits descriptor, or NULL. */
struct edid_part *limits_descriptor(const struct draft *draft);

/* Make a range-limits descriptor that just takes in the draft's modes. */
void limits_make_descriptor(const struct draft *draft, struct edid_part *descriptor);

/* Lower every ceiling on the clock to its first step at or above this. */
void limits_lower(struct draft *draft, double mhz);

/* Warn of each mode that an edit of fields has put past a limit. */
void limits_warn(const struct edid_image *before, const struct edid_image *after,
		 struct findings *notes);

#endif
