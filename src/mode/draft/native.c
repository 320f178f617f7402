// SPDX-License-Identifier: MIT
#include "mode/draft/native.h"

#include <string.h>

#include "edid/field/list.h"
#include "mode/draft/references.h"
#include "mode/timing/listed.h"

static void put_first(struct edid_part *preference)
{
	uint8_t *codes = preference->bytes + 2;
	const uint8_t *found = memchr(codes, REFERENCE_FIRST_DESCRIPTOR, preference->size - 2);

	if (!found && preference->size < preference->layout->max_size)
		preference->size++;
	memmove(codes + 1, codes, found ? (size_t)(found - codes) : preference->size - 3);
	codes[0] = REFERENCE_FIRST_DESCRIPTOR;
}

static bool displayid_has_other_size(const struct draft *draft, const struct edid_timing *timing)
{
	for (const struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (edid_part_number(part, "native-width") > 0 &&
		    (edid_part_number(part, "native-width") != timing->h.active ||
		     edid_part_number(part, "native-height") != timing->height))
			return true;
	return false;
}

/* Beside a native descriptor, a progressive code stays native only if it has that size. */
static bool may_be_native(const struct edid_timing *code, const struct edid_timing *native)
{
	return native && (code->interlaced ||
			  (code->h.active == native->h.active && code->height == native->height));
}

/* `native` is NULL where no descriptor can be native, and then no code is. */
static void unmark_codes(struct draft *draft, const struct edid_timing *native)
{
	struct edid_timing timing;

	for (struct edid_part *part = NULL; (part = draft_next(draft, part, EDID_CTA_VIDEO));)
		for (uint8_t *code = part->bytes + 1; code < part->bytes + part->size; code++)
			if (listed_vic(edid_code_vic(*code), &timing) &&
			    !may_be_native(&timing, native))
				*code = (uint8_t)edid_code_vic(*code);
}

/* Whether the origin's CTA extension counted any descriptor as native. */
static bool had_natives(const struct draft *draft, const struct edid_part *cta)
{
	return cta->offset >= draft->origin->size || draft->origin->data[cta->offset + 3] & 15;
}

void native_prefer_first(struct draft *draft)
{
	struct edid_part *preference;
	struct edid_timing first;
	struct edid_timing code;
	struct edid_part *cta;
	struct edid_part made;
	bool outranked;

	references_update(draft);
	cta = draft_next_extension(draft, NULL, EDID_TAG_CTA);
	preference = draft_next(draft, NULL, EDID_CTA_PREFERENCE);
	if (!cta || !edid_timing_of(draft_descriptor(draft, 0), &first))
		return;
	if (preference)
		put_first(preference);
	outranked = !preference && listed_vic(draft->order.vics[0], &code) &&
		    !edid_timing_equal(&code, &first);
	if (edid_part_number(cta, "native-timings") > 0 || (!outranked && !had_natives(draft, cta)))
		return;
	if (!first.interlaced && !displayid_has_other_size(draft, &first)) {
		for (; cta; cta = draft_next_extension(draft, cta, EDID_TAG_CTA))
			edid_part_put(cta, "native-timings", 1);
		unmark_codes(draft, &first);
		return;
	}
	unmark_codes(draft, NULL);
	if (outranked) {
		edid_part_make_extended(&made, EDID_CTA_PREFERENCE);
		put_first(&made);
		draft_insert(draft, draft_blocks_end(draft, cta), &made, 1);
	}
}
