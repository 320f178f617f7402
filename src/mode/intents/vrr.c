// SPDX-License-Identifier: MIT
/*
 * The intent vrr. Over DisplayPort a source reads the range of variable refresh from the range
 * limits of EDID 1.4, or from DisplayID; over HDMI, from AMD's block or the HDMI Forum's.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "mode/draft/extension.h"
#include "mode/draft/limits.h"
#include "mode/draft/link.h"
#include "mode/draft/room.h"
#include "mode/features.h"
#include "mode/intents/intents.h"
#include "mode/intents/value.h"

#define MAX_MINIMUM 255
#define MAX_MAXIMUM 510
#define MAX_BYTE 255
#define EN_DASH "\xe2\x80\x93" /* as a range is pasted from a data sheet */

/* HDMI 2.1 has no way to say a range that starts above or ends below these. */
#define FORUM_HIGHEST_MIN 48
#define FORUM_LOWEST_MAX 100

struct range {
	unsigned int min, max;
};

static void set_forum(struct edid_part *forum, struct range range)
{
	if (range.min > FORUM_HIGHEST_MIN)
		range = (struct range){ 0, 0 };
	if (range.min || edid_part_number(forum, "vrr-min") > 0 ||
	    edid_part_number(forum, "vrr-max") > 0) {
		edid_part_put(forum, "vrr-min", range.min);
		edid_part_put(forum, "vrr-max", range.max < FORUM_LOWEST_MAX ? 0 : range.max);
	}
}

static void remove_vrr(struct draft *draft)
{
	struct edid_part *limits = limits_descriptor(draft);
	unsigned int range[2];

	if (limits && features_vrr_range(&draft->parts, limits, range))
		edid_part_put(&draft->parts.items[EDID_SECTION_DISPLAY], "continuous-frequency",
			      false);
	for (struct edid_part *forum = NULL;
	     (forum = draft_next(draft, forum, EDID_CTA_HDMI_FORUM));)
		set_forum(forum, (struct range){ 0, 0 });
	draft_remove_all(draft, EDID_CTA_FREESYNC);
	draft_remove_all(draft, EDID_DISPLAYID_DYNAMIC_RANGE);
	draft_remove_all(draft, EDID_DISPLAYID_ADAPTIVE_SYNC);
}

static void set_freesync(struct edid_part *part, struct range range)
{
	/* Version 3 has a second field for the maximum, which goes past 255. */
	if (range.max > MAX_BYTE || edid_part_has(part, "freesync-high-max-rate")) {
		edid_part_put(part, "freesync-version",
			      fmax(edid_part_number(part, "freesync-version"), 3));
		edid_part_put(part, "freesync-high-max-rate", range.max);
	}
	edid_part_put_flag(part, "freesync-features", "supported", true);
	edid_part_put(part, "freesync-min-rate", range.min);
	edid_part_put(part, "freesync-max-rate", fmin(range.max, MAX_BYTE));
}

static void add_freesync(struct draft *draft)
{
	struct edid_part made;

	edid_part_make(&made, &edid_cta_blocks, "vendor");
	edid_part_put(&made, "oui", 0x00001a);
	edid_part_put(&made, "freesync-version", 1);
	edid_part_put(&made, "mccs-code", 0);
	extension_add_block(draft, &made);
}

static void set_rates(struct edid_part *part, struct range range)
{
	edid_part_put(part, "max-v-rate", range.max);
	edid_part_put(part, "min-v-rate", range.min);
}

/* Linux takes the limits for VRR only if they name no formula and the frequency is continuous. */
static bool set_range_limits(struct draft *draft, struct range range)
{
	struct edid_part *limits = limits_descriptor(draft);
	struct edid_part made;

	limits_make_descriptor(draft, &made);
	edid_part_put(&draft->parts.items[EDID_SECTION_DISPLAY], "continuous-frequency", true);
	if (!limits) {
		set_rates(&made, range);
		return room_add_to_base(draft, &made);
	}
	if (!edid_part_is(limits, "formula", "none")) {
		size_t formula_at = edid_part_field(&made, "formula")->bits[0].byte;

		memcpy(limits->bytes + formula_at, made.bytes + formula_at, made.size - formula_at);
		limits->layout = made.layout;
	}
	set_rates(limits, range);
	return true;
}

/* In EDID 1.3 the limits are no VRR range, and only have to take it in. */
static void widen_range_limits(struct edid_part *limits, struct range range)
{
	range.min = (unsigned int)fmin(range.min, edid_part_number(limits, "min-v-rate"));
	range.max = (unsigned int)fmin(fmax(range.max, edid_part_number(limits, "max-v-rate")),
				       MAX_BYTE);
	set_rates(limits, range);
}

static void set_in_blocks(struct draft *draft, struct range range)
{
	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++) {
		enum edid_block block = edid_part_block(part);

		if (block == EDID_CTA_FREESYNC) {
			set_freesync(part, range);
		} else if (block == EDID_CTA_HDMI_FORUM) {
			set_forum(part, range);
		} else if (block == EDID_DISPLAYID_DYNAMIC_RANGE) {
			if (range.max > MAX_BYTE)
				edid_part_put(part, "revision", 1);
			set_rates(part, range);
		} else if (block == EDID_DISPLAYID_ADAPTIVE_SYNC &&
			   edid_part_put(part, "min-rate-1", range.min)) {
			edid_part_put(part, "max-rate-1", range.max);
			/* Any further ranges would contradict this one. */
			edid_part_resize(part,
					 edid_field_end(edid_part_field(part, "max-decrease-1")));
		}
	}
}

static void warn_if_undeclared(const struct draft *draft, struct range range)
{
	unsigned int old[2];

	for (const struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (features_vrr_range(&draft->parts, part, old) && old[0] <= range.min &&
		    old[1] >= range.max)
			return;
	findings_add(draft->notes, FINDING_WARNING,
		     "the display did not declare variable refresh from %u to %u Hz, and may "
		     "flicker or go dark",
		     range.min, range.max);
}

/* Variable refresh only ever slows a mode down. */
static void say_if_out_of_reach(const struct draft *draft, struct range range)
{
	struct offers offers;
	double fastest = 0;

	offers_list(&draft->parts, &offers);
	for (size_t i = 0; i < offers.count; i++)
		fastest = fmax(fastest, offers.items[i].timing.refresh);
	if (round(fastest) < range.max)
		findings_add(
			draft->notes, FINDING_NOTE,
			"no mode is faster than %.0f Hz, so the range above that takes an add-mode",
			fastest);
	free(offers.items);
}

static bool parse_range(const char *value, struct range *range)
{
	double min;
	double max;
	size_t dash;
	const char *rest = text_to_decimal(value, &min);

	if (!rest)
		return false;
	rest += strspn(rest, " ");
	dash = text_starts(rest, EN_DASH) ? strlen(EN_DASH) : *rest == '-';
	if (!dash || !value_amount(rest + dash, "Hz", &max) || min != floor(min) ||
	    max != floor(max) || min < 1 || min >= max || min > MAX_MINIMUM || max > MAX_MAXIMUM)
		return false;
	*range = (struct range){ (unsigned int)min, (unsigned int)max };
	return true;
}

int intent_vrr(struct draft *draft, const char *value, struct error *err)
{
	bool is_1_4 = draft_revision(draft) >= 4;
	struct range range;

	if (value_is_no(value)) {
		remove_vrr(draft);
		return 0;
	}
	if (!parse_range(value, &range))
		return error_input(
			err,
			"\"%.60s\" is not \"no\" or a range in whole Hz such as 48-144, which "
			"starts at %d at most and ends by %d",
			value, MAX_MINIMUM, MAX_MAXIMUM);
	if (!draft_is_digital(draft))
		return error_input(err, "an analog link has no variable refresh");
	warn_if_undeclared(draft, range);
	say_if_out_of_reach(draft, range);
	if (is_1_4 && !set_range_limits(draft, range))
		return error_input(err, "the base block has no room for range limits");
	if (!is_1_4 && limits_descriptor(draft))
		widen_range_limits(limits_descriptor(draft), range);
	if (!is_1_4)
		link_require_hdmi(draft, "variable refresh");
	if ((!is_1_4 || draft_next(draft, NULL, EDID_CTA_HDMI)) &&
	    !draft_next(draft, NULL, EDID_CTA_FREESYNC))
		add_freesync(draft);
	set_in_blocks(draft, range);
	return 0;
}
