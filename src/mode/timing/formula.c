// SPDX-License-Identifier: MIT
/* VESA CVT 1.2, section 5, and GTF 1.1, section 7.3, without margins. Times are in microseconds. */
#include "mode/timing/formula.h"

#include <math.h>

#define CELL 8               /* pixels */
#define RETRACE 550.0        /* the least time for a CRT's vertical sync and back porch */
#define REDUCED_BLANK 460.0  /* the least vertical blanking when that is reduced */
#define CVT_FRONT_PORCH 3    /* lines */
#define CVT_MIN_BACK_PORCH 7 /* lines, since the errata of 2016 */
#define MAX_LENGTH 65535

/* One axis while it is being worked out. */
struct lengths {
	double active, blanking, front, sync;
};

struct answer {
	struct lengths h, v;
	double clock_mhz;
};

static double down_to(double value, double step)
{
	return floor(value / step) * step;
}

/* CVT tells the picture's aspect by the length of the vertical sync. Table 3-2. */
static double sync_lines(unsigned int width, unsigned int height)
{
	static const unsigned int aspects[][3] = {
		{ 4, 3, 4 }, { 16, 9, 5 }, { 16, 10, 6 }, { 5, 4, 7 }, { 15, 9, 7 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(aspects); i++)
		if (height * aspects[i][0] / aspects[i][1] == width &&
		    (aspects[i][1] != 4 || height % 4 == 0))
			return aspects[i][2];
	return 10;
}

/* The percentage of a line that a CRT needs for blanking, with the default C' = 30 and M' = 300. */
static double duty_cycle(double line_time)
{
	return 30 - 300 * line_time / 1000;
}

static void cvt(double rate, struct answer *a)
{
	double width = down_to(a->h.active, CELL);
	double line_time = (1 / rate - RETRACE / 1e6) / (a->v.active + CVT_FRONT_PORCH) * 1e6;
	double duty = fmax(duty_cycle(line_time), 20);

	a->v.front = CVT_FRONT_PORCH;
	a->v.blanking =
		a->v.front + fmax(floor(RETRACE / line_time) + 1, a->v.sync + CVT_MIN_BACK_PORCH);
	a->h.blanking = down_to(width * duty / (100 - duty), 2 * CELL);
	a->h.sync = down_to((width + a->h.blanking) * 0.08, CELL);
	a->clock_mhz = down_to((width + a->h.blanking) / line_time, 0.25);
}

static double reduced_blank_lines(double rate, double lines)
{
	return floor(REDUCED_BLANK / ((1e6 / rate - REDUCED_BLANK) / lines)) + 1;
}

static void cvt_reduced(double rate, struct answer *a)
{
	double width = down_to(a->h.active, CELL);

	a->h.blanking = 160;
	a->h.sync = 32;
	a->v.front = CVT_FRONT_PORCH;
	a->v.blanking = fmax(reduced_blank_lines(rate, a->v.active),
			     a->v.front + a->v.sync + CVT_MIN_BACK_PORCH);
	a->clock_mhz =
		down_to(rate * (a->v.active + a->v.blanking) * (width + a->h.blanking) / 1e6, 0.25);
}

/* Here the sync and the back porch are fixed, and the front porch takes the rest. */
static void cvt_reduced_2(double rate, struct answer *a)
{
	const double back_porch = 6;

	a->h.blanking = 80;
	a->h.sync = 32;
	a->v.sync = 8;
	a->v.blanking = fmax(reduced_blank_lines(rate, a->v.active), 1 + a->v.sync + back_porch);
	a->v.front = a->v.blanking - a->v.sync - back_porch;
	a->clock_mhz = down_to(
		rate * (a->v.active + a->v.blanking) * (a->h.active + a->h.blanking) / 1e6, 0.001);
}

static void gtf(double rate, struct answer *a)
{
	double estimate = (1 / rate - RETRACE / 1e6) / (a->v.active + 1) * 1e6;
	double line_time;
	double duty;

	a->v.front = 1;
	a->v.sync = 3;
	a->v.blanking = a->v.front + round(RETRACE / estimate);
	line_time = estimate / (rate / (1 / estimate / (a->v.active + a->v.blanking) * 1e6));
	duty = duty_cycle(line_time);
	a->h.active = round(a->h.active / CELL) * CELL;
	a->h.blanking = round(a->h.active * duty / (100 - duty) / (2 * CELL)) * 2 * CELL;
	a->h.sync = round(0.08 * (a->h.active + a->h.blanking) / CELL) * CELL;
	a->clock_mhz = (a->h.active + a->h.blanking) / line_time;
}

static bool store_axis(const struct lengths *lengths, bool positive, struct edid_axis *axis)
{
	if (!(lengths->front > 0 && lengths->sync > 0 && lengths->active > 0 &&
	      lengths->blanking > lengths->front + lengths->sync &&
	      lengths->blanking <= MAX_LENGTH))
		return false;
	*axis = (struct edid_axis){ .active = (unsigned int)lengths->active,
				    .blanking = (unsigned int)lengths->blanking,
				    .front_porch = (unsigned int)lengths->front,
				    .sync_width = (unsigned int)lengths->sync,
				    .positive = positive };
	return true;
}

bool formula_timing(enum formula formula, unsigned int width, unsigned int height, double rate,
		    struct edid_timing *timing)
{
	static void (*const formulas[])(double, struct answer *) = {
		[FORMULA_CVT] = cvt,
		[FORMULA_CVT_RB] = cvt_reduced,
		[FORMULA_CVT_RB2] = cvt_reduced_2,
		[FORMULA_GTF] = gtf,
	};
	struct answer a = { .h.active = width,
			    .v = { .active = height, .sync = sync_lines(width, height) } };
	bool reduced = formula == FORMULA_CVT_RB || formula == FORMULA_CVT_RB2;

	*timing = (struct edid_timing){ 0 };
	if (!height || rate <= 0 || rate * RETRACE >= 1e6)
		return false;
	formulas[formula](rate, &a);
	/* In all of them the horizontal sync ends in the middle of the blanking. */
	a.h.front = a.h.blanking / 2 - a.h.sync;
	if (!store_axis(&a.h, reduced, &timing->h) || !store_axis(&a.v, !reduced, &timing->v))
		return false;
	timing->clock_khz = (unsigned long)lround(a.clock_mhz * 1000);
	edid_timing_complete(timing);
	return timing->clock_khz;
}
