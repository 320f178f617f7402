// SPDX-License-Identifier: MIT
#include "mode/intents/preferred.h"

#include <math.h>
#include <stdlib.h>

#include "edid/edit.h"
#include "mode/draft/extension.h"
#include "mode/draft/native.h"
#include "mode/draft/place.h"
#include "mode/draft/room.h"
#include "mode/offer.h"

/* From revision 2 of a block of timings, the bit means something else. */
static bool can_be_marked(const struct edid_part *part)
{
	return part->layout->is_timing && !part->family &&
	       edid_part_number(draft_parent(part), "revision") < 2;
}

bool preferred_find(const struct draft *draft, struct edid_timing *timing)
{
	if (edid_timing_of(draft_descriptor(draft, 0), timing))
		return true;
	for (const struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (can_be_marked(part) && edid_part_is(part, "preferred", "yes"))
			return edid_timing_of(part, timing);
	return false;
}

enum displayid_timings preferred_in_displayid(const struct draft *draft)
{
	enum displayid_timings found = DISPLAYID_NO_TIMINGS;

	for (const struct edid_part *part = draft->parts.items; part < draft_end(draft); part++) {
		if (can_be_marked(part) && edid_part_is(part, "preferred", "yes"))
			return DISPLAYID_ONE_PREFERRED;
		if (part->layout->is_timing && !part->family)
			found = DISPLAYID_NONE_PREFERRED;
	}
	return found;
}

/* Mark this timing and no other. Returns whether DisplayID has it. */
static bool mark_in_displayid(struct draft *draft, const struct edid_timing *timing)
{
	struct edid_timing other;
	bool found = false;

	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++) {
		if (can_be_marked(part) && edid_timing_of(part, &other)) {
			edid_part_put(part, "preferred",
				      !found && edid_timing_equal(&other, timing));
			found |= edid_timing_equal(&other, timing);
		}
	}
	return found;
}

static struct edid_part *find_descriptor(const struct draft *draft,
					 const struct edid_timing *timing)
{
	struct edid_timing other;

	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (part->family == &edid_descriptors && edid_timing_of(part, &other) &&
		    edid_timing_equal(&other, timing))
			return part;
	return NULL;
}

/* `descriptor` is the timing's, unless the draft already has one. */
static bool put_first(struct draft *draft, const struct edid_timing *timing,
		      struct edid_part descriptor)
{
	struct edid_part *found = find_descriptor(draft, timing);
	struct edid_part old = *draft_descriptor(draft, 0);
	struct edid_timing old_timing;

	if (found == draft_descriptor(draft, 0))
		return true;
	if (found) {
		/* The first descriptor's image size is the one from which desktops take their
		 * scale. */
		edid_part_put(found, "width-mm", edid_part_number(&descriptor, "width-mm"));
		edid_part_put(found, "height-mm", edid_part_number(&descriptor, "height-mm"));
		descriptor = *found;
		draft_remove(draft, found);
	}
	draft_replace_descriptor(draft, 0, 0, &descriptor);
	if (edid_timing_of(&old, &old_timing))
		return room_add_timing(draft, &old_timing, &old);
	return old.layout->is_timing || edid_descriptor_is_empty(&old) ||
	       room_add_to_base(draft, &old);
}

/* Of two preferred timings, Linux takes the larger and then the faster. */
static bool outranks(const struct edid_timing *a, const struct edid_timing *b)
{
	double areas = (double)a->h.active * a->height - (double)b->h.active * b->height;

	return areas > 0 || (areas == 0 && round(a->refresh) > round(b->refresh));
}

static int prefer_in_displayid(struct draft *draft, const struct edid_timing *timing,
			       struct error *err)
{
	struct edid_timing first;
	bool has_first = edid_timing_of(draft_descriptor(draft, 0), &first);

	if (has_first && outranks(&first, timing))
		return error_input(
			err,
			"%s does not fit the base block's descriptor, and sources would go "
			"on choosing the %s there; add-mode can offer it",
			edid_timing_name(timing).text, edid_timing_name(&first).text);
	if (!mark_in_displayid(draft, timing) && !room_add_to_displayid(draft, timing, true))
		return error_input(err, "%s fits neither a descriptor nor DisplayID",
				   edid_timing_name(timing).text);
	if (has_first)
		findings_add(
			draft->notes, FINDING_NOTE,
			"%s does not fit the base block, so only DisplayID prefers it; a source "
			"that does not read that uses %s",
			edid_timing_name(timing).text, edid_timing_name(&first).text);
	return 0;
}

int preferred_set(struct draft *draft, const struct edid_timing *timing, struct error *err)
{
	struct edid_part descriptor;

	if (!place_make_descriptor(draft, timing, &descriptor))
		return prefer_in_displayid(draft, timing, err);
	if (!put_first(draft, timing, descriptor))
		return error_input(err, "there is no room for what the first descriptor holds now");
	/* Before 1.4, the first descriptor is preferred only if this bit says so. */
	if (draft_revision(draft) < 4)
		edid_part_put(&draft->parts.items[EDID_SECTION_DISPLAY], "preferred-timing", true);
	if (preferred_in_displayid(draft) == DISPLAYID_ONE_PREFERRED &&
	    !mark_in_displayid(draft, timing))
		place_in_displayid(draft, timing, true);
	native_prefer_first(draft);
	return 0;
}

/* Progressive comes first, then a picture no larger than the old one, then the larger and faster.
 */
static bool is_better_heir(const struct edid_timing *a, const struct edid_timing *b,
			   const struct edid_timing *old)
{
	bool a_within = a->h.active <= old->h.active && a->height <= old->height;
	bool b_within = b->h.active <= old->h.active && b->height <= old->height;

	if (a->interlaced != b->interlaced)
		return b->interlaced;
	return a_within != b_within ? a_within : outranks(a, b);
}

static bool find_heir(const struct draft *draft, const struct edid_timing *old,
		      struct edid_timing *heir)
{
	struct offers offers;
	bool found = false;

	offers_list(&draft->parts, &offers);
	for (const struct offer *offer = offers.items; offer < offers.items + offers.count;
	     offer++) {
		if (offer->only_420 || (edid_timing_fits_descriptor(old) &&
					!edid_timing_fits_descriptor(&offer->timing)))
			continue;
		if (!found || is_better_heir(&offer->timing, heir, old))
			*heir = offer->timing;
		found = true;
	}
	free(offers.items);
	return found;
}

int preferred_promote(struct draft *draft, const struct edid_timing *old, struct error *err)
{
	struct edid_timing heir;

	if (!find_heir(draft, old, &heir))
		return error_input(err,
				   "that drops the preferred timing, %s at %g MHz, and no other "
				   "mode could take "
				   "its place; choose one first with mode= or refresh=",
				   edid_timing_name(old).text, (double)old->clock_khz / 1000);
	heir.h.size_mm = old->h.size_mm;
	heir.v.size_mm = old->v.size_mm;
	findings_add(draft->notes, FINDING_NOTE, "%s is now the preferred timing",
		     edid_timing_name(&heir).text);
	return preferred_set(draft, &heir, err);
}

void preferred_restore_displayid(struct draft *draft, enum displayid_timings had)
{
	struct edid_timing first;

	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(draft, part, EDID_TAG_DISPLAYID));) {
		if (draft_size(draft, part) == part->size) {
			extension_remove(draft, part);
			part = NULL;
		}
	}
	if (preferred_in_displayid(draft) < had &&
	    edid_timing_of(draft_descriptor(draft, 0), &first) && !mark_in_displayid(draft, &first))
		place_in_displayid(draft, &first, true);
}
