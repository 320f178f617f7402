// SPDX-License-Identifier: MIT
/*
 * The timings that standards list under a number. CTA-861 calls its numbers VICs, video
 * identification codes; VESA's list of monitor timings is DMT.
 */
#ifndef EDIDFLASH_MODE_TIMING_LISTED_H
#define EDIDFLASH_MODE_TIMING_LISTED_H

#include "edid/timing.h"

#define LISTED_MAX_VIC 219
#define LISTED_MAX_DMT 0x58

/* Each is false for a number that has no timing. */
bool listed_vic(unsigned int vic, struct edid_timing *timing);
bool listed_dmt(unsigned int id, struct edid_timing *timing);

/* The lowest number with this timing, or 0. */
unsigned int listed_vic_of(const struct edid_timing *timing);
unsigned int listed_dmt_of(const struct edid_timing *timing);

bool listed_dmt_is_reduced(unsigned int id);

/* The VIC that is the same mode as one of HDMI 1.4's own four codes, or 0. */
unsigned int listed_hdmi_vic(unsigned int code);

/* The whole number of Hz by which a timing is known. */
unsigned int listed_nominal_rate(const struct edid_timing *timing);

/* The DMT timing that a standard timing of this size and rate stands for, if there is one. */
bool listed_standard(unsigned int width, unsigned int height, unsigned int rate,
		     struct edid_timing *timing);

/* The timing of a bit of the base block's "established" list, counted from the first name. */
bool listed_established(size_t index, struct edid_timing *timing);

/* The same for the "established-modes" descriptor. */
bool listed_established_3(size_t index, struct edid_timing *timing);

#endif
