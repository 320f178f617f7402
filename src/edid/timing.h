// SPDX-License-Identifier: MIT
/*
 * A video timing in plain numbers: a pixel clock, and on each axis the active picture followed by
 * blanking, which is a front porch, a sync pulse and a back porch. Here such numbers are read from
 * and written to the parts that spell them out, which are descriptors and DisplayID timings.
 */
#ifndef EDIDFLASH_EDID_TIMING_H
#define EDIDFLASH_EDID_TIMING_H

#include "edid/part.h"

/* A descriptor with a lower clock is junk. */
#define EDID_TIMING_MIN_KHZ 10000

struct edid_axis {
	unsigned int active;
	unsigned int blanking;
	unsigned int front_porch;
	unsigned int sync_width;
	unsigned int size_mm; /* 0 if not given */
	bool positive;        /* the sync's polarity */
};

struct edid_timing {
	unsigned long clock_khz;
	struct edid_axis h;
	struct edid_axis v; /* of one field, if the mode is interlaced */
	bool interlaced;
	unsigned int height; /* of a whole frame */
	double refresh;      /* in Hz; fields for an interlaced mode */
};

/* "2560x1440@143.97", as --set takes it. */
struct edid_timing_name {
	char text[48];
};

/* False for other parts, and for a descriptor under 10 MHz, which edid-decode takes for junk too.
 */
bool edid_timing_of(const struct edid_part *part, struct edid_timing *timing);

/*
 * Write a timing into a part that holds one, with the clock at the part's nearest step. False if
 * it does not fit, and then the part is of no use.
 */
bool edid_timing_put(struct edid_part *part, const struct edid_timing *timing);

/* Make a descriptor of the timing, image size included. False if it does not fit one. */
bool edid_timing_descriptor(const struct edid_timing *timing, struct edid_part *part);
bool edid_timing_fits_descriptor(const struct edid_timing *timing);

/*
 * Move what a descriptor's front porches cannot hold to the back porches, which keeps the totals
 * and the rate. Returns whether the timing then fits a descriptor.
 */
bool edid_timing_shorten_porches(struct edid_timing *timing);

/* Work out `height` and `refresh` from the rest. */
void edid_timing_complete(struct edid_timing *timing);

/* Change the clock to the multiple of 10 kHz that comes nearest to this rate. */
void edid_timing_set_rate(struct edid_timing *timing, double rate);

/* Whether two are the same signal, as nearly as a descriptor's clock can say. */
bool edid_timing_equal(const struct edid_timing *a, const struct edid_timing *b);

struct edid_timing_name edid_timing_name(const struct edid_timing *timing);

#endif
