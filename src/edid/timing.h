// SPDX-License-Identifier: MIT
/* A detailed timing in plain numbers, wherever in the image it stands. */
#ifndef EDIDFLASH_EDID_TIMING_H
#define EDIDFLASH_EDID_TIMING_H

#include "edid/part.h"

struct edid_axis {
	unsigned int active;
	unsigned int blanking;
	unsigned int front_porch;
	unsigned int sync_width;
	unsigned int size_mm; /* 0 if not given */
};

struct edid_timing {
	unsigned long clock_khz;
	struct edid_axis h;
	struct edid_axis v;
	unsigned int height; /* of a whole frame, where v.active counts one field */
	bool interlaced;
	double refresh; /* in Hz; fields for an interlaced mode */
};

/*
 * False for other parts, and for a descriptor under 10 MHz, which edid-decode takes for junk too.
 */
bool edid_timing_of(const struct edid_part *part, struct edid_timing *timing);

#endif
