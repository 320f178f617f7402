// SPDX-License-Identifier: MIT
/*
 * The preferred timing, which a source uses unless told otherwise. It is the base block's first
 * descriptor, but CTA and DisplayID extensions each have ways to name another, and these functions
 * keep all three in agreement.
 */
#ifndef EDIDFLASH_MODE_INTENTS_PREFERRED_H
#define EDIDFLASH_MODE_INTENTS_PREFERRED_H

#include "edid/timing.h"
#include "mode/draft/draft.h"

/* The first descriptor's timing, or where that holds none, the one that DisplayID prefers. */
bool preferred_find(const struct draft *draft, struct edid_timing *timing);

/* Make a timing the preferred one. The one that was stays on offer. */
int preferred_set(struct draft *draft, const struct edid_timing *timing, struct error *err);

/* Whether DisplayID has any timings, and whether it marks one as preferred. */
enum displayid_timings {
	DISPLAYID_NO_TIMINGS,
	DISPLAYID_NONE_PREFERRED,
	DISPLAYID_ONE_PREFERRED,
};

enum displayid_timings preferred_in_displayid(const struct draft *draft);

/* Let the mode that is most like the old preferred timing, which has been dropped, succeed it. */
int preferred_promote(struct draft *draft, const struct edid_timing *old, struct error *err);

/* Mark the base block's preferred timing in DisplayID, if that has fewer timings than it `had`. */
void preferred_restore_displayid(struct draft *draft, enum displayid_timings had);

#endif
