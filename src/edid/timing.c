// SPDX-License-Identifier: MIT
#include "edid/timing.h"

static unsigned int count(const struct edid_part *part, const char *key)
{
	return (unsigned int)edid_part_number(part, key);
}

bool edid_timing_of(const struct edid_part *part, struct edid_timing *timing)
{
	bool is_descriptor = part->family == &edid_descriptors;
	double lines;

	if (!part->layout->is_timing)
		return false;
	*timing = (struct edid_timing){
		.clock_khz = (unsigned long)(edid_part_number(part, "clock") * 2000 + 1) / 2,
		.h = { count(part, "h-active"), count(part, "h-blanking"),
		       count(part, "h-front-porch"), count(part, "h-sync-width"),
		       count(part, "width-mm") },
		.v = { count(part, "v-active"), count(part, "v-blanking"),
		       count(part, "v-front-porch"), count(part, "v-sync-width"),
		       count(part, "height-mm") },
		.interlaced = count(part, "interlaced"),
	};
	/* A descriptor counts the lines of a field, DisplayID those of a frame. */
	timing->height = timing->v.active << (timing->interlaced && is_descriptor);
	lines = timing->v.active + timing->v.blanking;
	if (timing->interlaced)
		lines = is_descriptor ? lines + 0.5 : lines / 2;
	if (lines > 0 && timing->h.active + timing->h.blanking)
		timing->refresh = (double)timing->clock_khz * 1000 /
				  (timing->h.active + timing->h.blanking) / lines;
	return !is_descriptor || timing->clock_khz >= 10000;
}
