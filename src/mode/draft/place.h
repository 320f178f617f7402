// SPDX-License-Identifier: MIT
/*
 * The places that a timing can take in a draft. It can be written in detail, as a descriptor or in
 * DisplayID, or, if a standard lists it, as a code of a byte or two. These functions use only room
 * that is free, and return false without a change if there is none; room.h makes more.
 */
#ifndef EDIDFLASH_MODE_DRAFT_PLACE_H
#define EDIDFLASH_MODE_DRAFT_PLACE_H

#include "edid/timing.h"
#include "mode/draft/draft.h"

/* A descriptor of the timing with this display's image size. False if it does not fit one. */
bool place_make_descriptor(const struct draft *draft, const struct edid_timing *timing,
			   struct edid_part *descriptor);

/* Make an item for a DisplayID block of this type. False if the timing does not fit one. */
bool place_make_item(const char *type, const struct edid_timing *timing, struct edid_part *item);

/* In place of an empty descriptor of the base block. */
bool place_in_base(struct draft *draft, const struct edid_part *descriptor);

/* After the descriptors of a CTA extension. */
bool place_in_cta(struct draft *draft, const struct edid_part *descriptor);

bool place_in_displayid(struct draft *draft, const struct edid_timing *timing, bool preferred);

/* As a VIC, or as an established or standard timing. */
bool place_code(struct draft *draft, const struct edid_timing *timing);

/* Add a VIC whether there is room or not, and a CTA extension if there is none. */
void place_vic(struct draft *draft, unsigned int vic);

/* Most places hold the clock in steps of 10 kHz. Add a note if this timing's was rounded. */
void place_say_if_rounded(const struct draft *draft, const struct edid_timing *asked);

#endif
