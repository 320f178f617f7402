// SPDX-License-Identifier: MIT
#include "edid/timing.h"

#include <string.h>

struct axis_keys {
	const char *active, *blanking, *front_porch, *sync_width, *size, *polarity;
};

static const struct axis_keys h_keys = { "h-active",     "h-blanking", "h-front-porch",
					 "h-sync-width", "width-mm",   "h-polarity" };
static const struct axis_keys v_keys = { "v-active",     "v-blanking", "v-front-porch",
					 "v-sync-width", "height-mm",  "v-polarity" };

static unsigned int count(const struct edid_part *part, const char *key)
{
	return (unsigned int)edid_part_number(part, key);
}

static struct edid_axis axis_of(const struct edid_part *part, const struct axis_keys *keys,
				bool halved)
{
	return (struct edid_axis){ count(part, keys->active) >> halved,
				   count(part, keys->blanking) >> halved,
				   count(part, keys->front_porch) >> halved,
				   count(part, keys->sync_width) >> halved,
				   count(part, keys->size),
				   count(part, keys->polarity) };
}

bool edid_timing_of(const struct edid_part *part, struct edid_timing *timing)
{
	bool is_descriptor = part->family == &edid_descriptors;
	bool interlaced;

	if (!part->layout->is_timing)
		return false;
	interlaced = count(part, "interlaced");
	*timing = (struct edid_timing){
		.clock_khz = (unsigned long)(edid_part_number(part, "clock") * 2000 + 1) / 2,
		.h = axis_of(part, &h_keys, false),
		/* A descriptor counts the lines of a field, DisplayID those of a frame. */
		.v = axis_of(part, &v_keys, interlaced && !is_descriptor),
		.interlaced = interlaced,
	};
	edid_timing_complete(timing);
	return !is_descriptor || timing->clock_khz >= EDID_TIMING_MIN_KHZ;
}

static bool put_axis(struct edid_part *part, const struct axis_keys *keys,
		     const struct edid_axis *axis)
{
	edid_part_put(part, keys->size, axis->size_mm);
	return edid_part_put(part, keys->active, axis->active) &&
	       edid_part_put(part, keys->blanking, axis->blanking) &&
	       edid_part_put(part, keys->front_porch, axis->front_porch) &&
	       edid_part_put(part, keys->sync_width, axis->sync_width) &&
	       edid_part_put(part, keys->polarity, axis->positive);
}

bool edid_timing_put(struct edid_part *part, const struct edid_timing *timing)
{
	bool is_descriptor = part->family == &edid_descriptors;
	unsigned long step = edid_part_field(part, "clock")->digits == 2 ? 10 : 1;
	unsigned long clock_khz = (timing->clock_khz + step / 2) / step * step;

	/* Sources disagree on how DisplayID counts an interlaced mode's lines. */
	if (is_descriptor ? clock_khz < EDID_TIMING_MIN_KHZ : timing->interlaced)
		return false;
	return edid_part_put(part, "clock", (double)clock_khz / 1000) &&
	       edid_part_put(part, "interlaced", timing->interlaced) &&
	       put_axis(part, &h_keys, &timing->h) && put_axis(part, &v_keys, &timing->v);
}

bool edid_timing_descriptor(const struct edid_timing *timing, struct edid_part *part)
{
	edid_part_make(part, &edid_descriptors, "timing");
	return edid_timing_put(part, timing);
}

bool edid_timing_fits_descriptor(const struct edid_timing *timing)
{
	struct edid_part trial;

	return edid_timing_descriptor(timing, &trial);
}

/* E-EDID 1.4, table 3.21: ten bits and six. */
bool edid_timing_shorten_porches(struct edid_timing *timing)
{
	if (timing->h.front_porch > 1023)
		timing->h.front_porch = 1016;
	if (timing->v.front_porch > 63)
		timing->v.front_porch = 63;
	return edid_timing_fits_descriptor(timing);
}

static double pixels_in_field(const struct edid_timing *timing)
{
	/* An interlaced field ends with half a line, but for that of CTA-861's VIC 39. */
	bool is_vic_39 =
		timing->clock_khz == 72000 && timing->v.active == 540 && timing->v.blanking == 85;
	double lines = timing->v.active + timing->v.blanking +
		       (timing->interlaced && !is_vic_39 ? 0.5 : 0);

	return lines * (timing->h.active + timing->h.blanking);
}

void edid_timing_complete(struct edid_timing *timing)
{
	double pixels = pixels_in_field(timing);

	timing->height = timing->v.active << timing->interlaced;
	timing->refresh = pixels > 0 ? (double)timing->clock_khz * 1000 / pixels : 0;
}

void edid_timing_set_rate(struct edid_timing *timing, double rate)
{
	timing->clock_khz = (unsigned long)(rate * pixels_in_field(timing) / 5000 + 1) / 2 * 10;
	edid_timing_complete(timing);
}

static bool same_axis(const struct edid_axis *a, const struct edid_axis *b)
{
	return a->active == b->active && a->blanking == b->blanking &&
	       a->front_porch == b->front_porch && a->sync_width == b->sync_width &&
	       a->positive == b->positive;
}

bool edid_timing_equal(const struct edid_timing *a, const struct edid_timing *b)
{
	return a->clock_khz + 5 >= b->clock_khz && b->clock_khz + 5 >= a->clock_khz &&
	       a->interlaced == b->interlaced && same_axis(&a->h, &b->h) && same_axis(&a->v, &b->v);
}

struct edid_timing_name edid_timing_name(const struct edid_timing *timing)
{
	unsigned long hundredths = (unsigned long)(timing->refresh * 200 + 1) / 2;
	struct edid_timing_name name;
	char *end = stpcpy(edid_put_digits(name.text, timing->h.active), "x");

	end = stpcpy(edid_put_digits(end, timing->height), timing->interlaced ? "i@" : "@");
	end = stpcpy(edid_put_digits(end, hundredths / 100), hundredths % 100 < 10 ? ".0" : ".");
	edid_put_digits(end, hundredths % 100);
	return name;
}
