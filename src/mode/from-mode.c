// SPDX-License-Identifier: MIT
#include "mode/from-mode.h"

#include <math.h>
#include <stdio.h>

#include "base/inifile.h"
#include "edid/encode.h"
#include "mode/draft/limits.h"
#include "mode/draft/place.h"
#include "mode/intents/preferred.h"
#include "mode/timing/request.h"

#define CM_A_PIXEL (2.54 / 96)
#define MIN_CM 10.0
#define MAX_CM 255.0

/* LNX is the Linux Foundation's code, which the kernel's own generic EDIDs bore. */
static const char definition[] =
	"[identity]\nvendor = LNX\nproduct = 0\nyear = 2020\n"
	"[input]\nbit-depth = 8\n"
	"[display]\nsrgb = yes\nwidth-cm = %.0f\nheight-cm = %.0f\n"
	"[chromaticity]\nred-x = 0.64\nred-y = 0.33\ngreen-x = 0.3\ngreen-y = 0.6\n"
	"blue-x = 0.15\nblue-y = 0.06\nwhite-x = 0.3127\nwhite-y = 0.329\n"
	"[descriptor-3]\ntype = name\ntext = %ux%u\n";

static int make_modeless(const struct edid_timing *timing, struct edid_image *image,
			 struct error *err)
{
	double shorter = fmin(timing->h.active, timing->height);
	double longer = fmax(timing->h.active, timing->height);
	double scale = fmin(fmax(CM_A_PIXEL, MIN_CM / shorter), MAX_CM / longer);
	struct inifile file = { 0 };
	struct buf text = { 0 };
	int status;

	buf_printf(&text, definition, fmax(timing->h.active * scale, 1),
		   fmax(timing->height * scale, 1), timing->h.active, timing->height);
	status = inifile_parse("mode", text.data, text.size, &file, err);
	if (!status)
		status = edid_encode(&file, (const char *const[]){ NULL }, image, err);
	inifile_free(&file);
	buf_free(&text);
	return status;
}

/* The base block needs a timing even where only DisplayID can hold the one that is wanted. */
static bool find_stand_in(const struct edid_timing *timing, struct edid_timing *stand_in)
{
	const double rate = fmax(round(timing->refresh), 1);
	const struct request tries[] = {
		{ .width = timing->h.active, .height = timing->height, .rate = rate },
		{ .width = timing->h.active, .height = timing->height, .rate = fmin(rate, 60) },
		{ .width = timing->h.active, .height = timing->height, .rate = fmin(rate, 30) },
		{ .width = 1920, .height = 1080, .rate = 60 },
		{ .width = 640, .height = 480, .rate = 60 },
	};
	struct error ignored;

	for (size_t i = 0; i < ARRAY_SIZE(tries); i++)
		if (tries[i].width <= timing->h.active && tries[i].height <= timing->height &&
		    !request_choose(&tries[i], &(struct request_needs){ .descriptor = true },
				    stand_in, &ignored) &&
		    edid_timing_fits_descriptor(stand_in))
			return true;
	return false;
}

static int add_timing(struct draft *draft, const struct edid_timing *timing, struct error *err)
{
	struct edid_timing first = *timing;
	struct edid_part descriptor;

	if (!edid_timing_fits_descriptor(timing) && !find_stand_in(timing, &first))
		return error_input(
			err,
			"%s, at %g MHz, does not fit a descriptor, whose clock is at least 10 MHz",
			edid_timing_name(timing).text, (double)timing->clock_khz / 1000);
	place_make_descriptor(draft, &first, &descriptor);
	place_in_base(draft, &descriptor);
	if (preferred_set(draft, timing, err))
		return err->status;
	place_say_if_rounded(draft, timing);
	limits_make_descriptor(draft, &descriptor);
	place_in_base(draft, &descriptor);
	return 0;
}

int mode_make_edid(const char *mode, struct edid_image *image, struct findings *notes,
		   struct error *err)
{
	struct edid_image modeless;
	struct edid_timing timing;
	struct request request;
	struct draft draft;
	int status;

	if (request_parse(mode, &request, notes, err) ||
	    request_choose(&request, &(struct request_needs){ .descriptor = true }, &timing, err) ||
	    make_modeless(&timing, &modeless, err))
		return error_prefix(err, "mode");
	draft_open(&draft, &modeless, notes);
	status = add_timing(&draft, &timing, err);
	if (!status)
		draft_join(&draft, image);
	draft_close(&draft);
	return status ? error_prefix(err, "mode") : 0;
}
