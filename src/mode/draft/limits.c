// SPDX-License-Identifier: MIT
#include "mode/draft/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mode/draft/link.h"

#define SINGLE_LINK_MHZ 165

enum quantity {
	V_RATE,
	H_RATE,
	CLOCK,
	WIDTH,
};

static const struct limit {
	const char *key;
	enum quantity quantity;
	int direction; /* 1 for a maximum, -1 for a minimum */
} limits[] = {
	/* A minimum above 255 is allowed only beside such a maximum, so the maxima come first. */
	{ "max-v-rate", V_RATE, 1 },  { "min-v-rate", V_RATE, -1 }, { "max-h-rate", H_RATE, 1 },
	{ "min-h-rate", H_RATE, -1 }, { "max-clock", CLOCK, 1 },    { "min-clock", CLOCK, -1 },
	{ "max-h-active", WIDTH, 1 },
};

static double amount(enum quantity quantity, const struct edid_timing *timing)
{
	switch (quantity) {
	case V_RATE:
		return timing->refresh;
	case H_RATE:
		return (double)timing->clock_khz / fmax(timing->h.active + timing->h.blanking, 1);
	case CLOCK:
		return (double)timing->clock_khz / 1000;
	default:
		return timing->h.active;
	}
}

/* A limit of 0 is none. Sources compare the rates as whole numbers. */
static bool goes_past(const struct edid_part *part, const struct limit *limit,
		      const struct edid_timing *timing)
{
	double declared = edid_part_number(part, limit->key);
	double needed = amount(limit->quantity, timing);

	if (limit->quantity == CLOCK)
		declared -= edid_part_number(part, "clock-reduction");
	else
		needed = round(needed);
	return declared > 0 && (needed - declared) * limit->direction > 1e-6;
}

/* Set a limit to its first step that takes in the value, or else as far as it goes. */
static void set_limit(struct edid_part *part, const struct limit *limit, double value)
{
	const struct edid_field *field = edid_part_field(part, limit->key);
	double step = field->scale > 0 ? field->scale : 1;
	double slack = limit->quantity == CLOCK ? 1e-6 : 0.01;
	double steps = limit->direction * ceil(limit->direction * value / step - slack);

	if (!edid_part_put(part, limit->key, steps * step))
		edid_part_put(part, limit->key,
			      edid_field_scaled(field, (1U << edid_field_width(field)) - 1));
	if (limit->quantity == CLOCK)
		edid_part_put(part, "clock-reduction", 0);
}

static void include(struct edid_part *part, const struct edid_timing *timing)
{
	for (const struct limit *limit = limits; limit < limits + ARRAY_SIZE(limits); limit++)
		if (goes_past(part, limit, timing))
			set_limit(part, limit, amount(limit->quantity, timing));
}

void limits_make_descriptor(const struct draft *draft, struct edid_part *descriptor)
{
	struct offers offers;

	edid_part_make(descriptor, &edid_descriptors, "range-limits");
	descriptor->revision = (uint8_t)draft_revision(draft);
	edid_part_choose(descriptor, "formula", "none");
	offers_list(&draft->parts, &offers);
	for (const struct limit *limit = limits;
	     offers.count && limit < limits + ARRAY_SIZE(limits); limit++)
		if (edid_part_field(descriptor, limit->key))
			set_limit(descriptor, limit,
				  amount(limit->quantity, &offers.items[0].timing));
	for (size_t i = 1; i < offers.count; i++)
		include(descriptor, &offers.items[i].timing);
	free(offers.items);
}

/* Append each limit that the timing goes past, as in "max-clock 170 MHz". */
static void name_passed(const struct draft *draft, const struct edid_timing *timing,
			struct buf *out)
{
	double ceiling = link_ceiling(draft);

	for (const struct edid_part *part = draft_descriptor(draft, 0); part < draft_end(draft);
	     part++)
		for (const struct limit *limit = limits; limit < limits + ARRAY_SIZE(limits);
		     limit++)
			if (goes_past(part, limit, timing))
				buf_printf(out, "%s%s %g %s", out->size ? ", " : "", limit->key,
					   edid_part_number(part, limit->key),
					   edid_part_field(part, limit->key)->unit);
	if (ceiling > 0 && amount(CLOCK, timing) > ceiling)
		buf_printf(out, "%s%s %g MHz", out->size ? ", " : "",
			   draft_next(draft, NULL, EDID_CTA_HDMI_FORUM) ? "HDMI's clock"
									: "max-tmds-clock",
			   ceiling);
}

static double most_of(const struct offers *offers, enum quantity quantity)
{
	double most = 0;

	for (size_t i = 0; i < offers->count; i++)
		if (!offers->items[i].only_420)
			most = fmax(most, amount(quantity, &offers->items[i].timing));
	return most;
}

struct edid_part *limits_descriptor(const struct draft *draft)
{
	for (struct edid_part *part = draft_descriptor(draft, 0); part < draft_end(draft); part++)
		if (part->family == &edid_descriptors && edid_part_field(part, "max-v-rate"))
			return part;
	return NULL;
}

static void widen_for(struct draft *draft, const struct edid_timing *timing,
		      const struct offers *before)
{
	double mhz = amount(CLOCK, timing);
	double ceiling = link_ceiling(draft);
	struct buf passed = { 0 };

	name_passed(draft, timing, &passed);
	if (passed.size)
		findings_add(draft->notes, FINDING_WARNING,
			     "%s (%g MHz) goes past the display's %s; the limits are widened, but "
			     "it may show no picture",
			     edid_timing_name(timing).text, mhz, buf_text(&passed));
	else if (!limits_descriptor(draft) && before->count &&
		 (mhz > most_of(before, CLOCK) * 1.005 ||
		  round(timing->refresh) > ceil(most_of(before, V_RATE))))
		findings_add(draft->notes, FINDING_WARNING,
			     "%s (%g MHz) goes past every mode that the display declared, so it "
			     "may show no picture",
			     edid_timing_name(timing).text, mhz);
	for (struct edid_part *part = draft_descriptor(draft, 0); part < draft_end(draft); part++)
		include(part, timing);
	/* A ceiling that is stated for the first time must not shut out an old mode. */
	if (mhz > (ceiling > 0 ? ceiling : SINGLE_LINK_MHZ))
		link_raise(draft, ceiling > 0 ? mhz : fmax(mhz, most_of(before, CLOCK)));
	buf_clear(&passed);
	name_passed(draft, timing, &passed);
	if (passed.size)
		findings_add(
			draft->notes, FINDING_WARNING,
			"this EDID cannot declare more than %s, so a source may leave the mode out",
			buf_text(&passed));
	buf_free(&passed);
}

void limits_widen(struct draft *draft, const struct offers *before)
{
	struct offers now;

	offers_list(&draft->parts, &now);
	for (const struct offer *offer = now.items; offer < now.items + now.count; offer++) {
		const struct offer *old = offers_find(before, &offer->timing);

		if (offer == offers_find(&now, &offer->timing) &&
		    (!old || old->only_420 > offer->only_420))
			widen_for(draft, &offer->timing, before);
	}
	free(now.items);
}

void limits_lower(struct draft *draft, double mhz)
{
	for (struct edid_part *part = draft_descriptor(draft, 0); part < draft_end(draft); part++) {
		for (const struct limit *limit = limits; limit < limits + ARRAY_SIZE(limits);
		     limit++) {
			struct edid_part lowered = *part;

			if (limit->quantity != CLOCK || edid_part_number(part, limit->key) <= mhz)
				continue;
			set_limit(&lowered, limit, mhz);
			if (edid_part_number(&lowered, limit->key) <
			    edid_part_number(part, limit->key))
				*part = lowered;
		}
	}
	link_lower(draft, mhz);
}

void limits_warn(const struct edid_image *before, const struct edid_image *after,
		 struct findings *notes)
{
	struct buf passed[2] = { 0 };
	struct offers offers[2];
	struct draft drafts[2];

	for (size_t i = 0; i < 2; i++) {
		draft_open(&drafts[i], i ? after : before, NULL);
		offers_list(&drafts[i].parts, &offers[i]);
	}
	for (const struct offer *offer = offers[1].items; offer < offers[1].items + offers[1].count;
	     offer++) {
		if (offer->only_420 || offer != offers_find(&offers[1], &offer->timing))
			continue;
		for (size_t i = 0; i < 2; i++) {
			buf_clear(&passed[i]);
			if (offers_find(&offers[i], &offer->timing))
				name_passed(&drafts[i], &offer->timing, &passed[i]);
		}
		if (passed[1].size > passed[0].size)
			findings_add(notes, FINDING_WARNING,
				     "%s (%g MHz) goes past the display's %s",
				     edid_timing_name(&offer->timing).text,
				     amount(CLOCK, &offer->timing), buf_text(&passed[1]));
	}
	for (size_t i = 0; i < 2; i++) {
		buf_free(&passed[i]);
		free(offers[i].items);
		draft_close(&drafts[i]);
	}
}
