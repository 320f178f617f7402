// SPDX-License-Identifier: MIT
/*
 * VESA's formulas, which give a progressive timing for any size and rate. GTF is the older; CVT
 * has a form for CRTs and two with reduced blanking, for flat panels.
 */
#ifndef EDIDFLASH_MODE_TIMING_FORMULA_H
#define EDIDFLASH_MODE_TIMING_FORMULA_H

#include "edid/timing.h"

enum formula {
	FORMULA_CVT,
	FORMULA_CVT_RB,
	FORMULA_CVT_RB2,
	FORMULA_GTF,
};

/*
 * False where the formula has no sound answer, as for a tiny picture. GTF rounds the width to a
 * multiple of 8, and all but CVT_RB2 end up slightly below the rate.
 */
bool formula_timing(enum formula formula, unsigned int width, unsigned int height, double rate,
		    struct edid_timing *timing);

#endif
