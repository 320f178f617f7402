// SPDX-License-Identifier: MIT
/*
 * Reading an X modeline: a clock in MHz, then for each axis where the picture ends, where the sync
 * starts and ends, and the total, then flags. The output of cvt(1) and gtf(1) reads as it is.
 */
#ifndef EDIDFLASH_MODE_TIMING_MODELINE_H
#define EDIDFLASH_MODE_TIMING_MODELINE_H

#include "base/error.h"
#include "edid/timing.h"

/* Whether the text is meant as a modeline, sound or not. */
bool modeline_is(const char *text);

int modeline_parse(const char *text, struct edid_timing *timing, struct error *err);

#endif
