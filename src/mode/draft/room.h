// SPDX-License-Identifier: MIT
/*
 * Making room in a draft when place.h finds none free. A descriptor whose mode a code can offer
 * gives way first, because a chip may have no room for more blocks; only then is an extension
 * added.
 */
#ifndef EDIDFLASH_MODE_DRAFT_ROOM_H
#define EDIDFLASH_MODE_DRAFT_ROOM_H

#include "edid/timing.h"
#include "mode/draft/draft.h"

/* Offer the timing somehow. `descriptor` is the one that held it so far, or NULL. */
bool room_add_timing(struct draft *draft, const struct edid_timing *timing,
		     const struct edid_part *descriptor);

bool room_add_to_displayid(struct draft *draft, const struct edid_timing *timing, bool preferred);

/* Put a descriptor in the base block, moving a less needed one to an extension if it is full. */
bool room_add_to_base(struct draft *draft, const struct edid_part *descriptor);

/* See that the first CTA extension has so many bytes free, without adding an extension. */
bool room_make_in_cta(struct draft *draft, size_t size);

/* Move things out of extensions that are too full, and bring all references up to date. */
int room_settle(struct draft *draft, struct error *err);

#endif
