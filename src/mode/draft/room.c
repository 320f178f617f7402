// SPDX-License-Identifier: MIT
#include "mode/draft/room.h"

#include <string.h>

#include "edid/edit.h"
#include "mode/draft/extension.h"
#include "mode/draft/place.h"
#include "mode/draft/references.h"
#include "mode/offer.h"

#define MAX_EXTENSIONS 126 /* what one block map lists */

static bool may_grow(const struct draft *draft)
{
	return !draft->must_not_grow && draft_count_extensions(draft) < MAX_EXTENSIONS;
}

/* Try to offer a descriptor's mode by a code instead. On failure the draft is as it was. */
static bool trade_for_code(struct draft *draft, size_t index, const struct edid_timing *timing)
{
	struct draft trial;
	bool traded;

	draft_copy(&trial, draft);
	draft_remove(&trial, &trial.parts.items[index]);
	traded = offers_include(&trial.parts, timing) || place_code(&trial, timing);
	draft_close(traded ? draft : &trial);
	if (traded)
		*draft = trial;
	return traded;
}

/* Free the bytes of one descriptor, and lose no mode by it. */
static bool shed_descriptor(struct draft *draft, bool from_base_too)
{
	struct edid_timing timing;

	for (size_t i = draft->parts.count - 1; i > EDID_BASE_SECTIONS; i--) {
		struct edid_part *part = &draft->parts.items[i];

		if (part->family != &edid_descriptors ||
		    (part->depth ? draft_parent(part)->bytes[0] != EDID_TAG_CTA : !from_base_too))
			continue;
		if (part->depth && edid_descriptor_is_empty(part)) {
			draft_remove(draft, part);
			return true;
		}
		if (edid_timing_of(part, &timing) && trade_for_code(draft, i, &timing)) {
			findings_add(draft->notes, FINDING_NOTE,
				     "to make room, %s is offered without a descriptor of its own",
				     edid_timing_name(&timing).text);
			return true;
		}
	}
	return false;
}

static bool place_descriptor(struct draft *draft, const struct edid_part *descriptor)
{
	return place_in_base(draft, descriptor) || place_in_cta(draft, descriptor);
}

/* Whether the first CTA extension, or if that will do the base block, has so many bytes free. */
static bool has_room(const struct draft *draft, size_t size, bool base_will_do)
{
	const struct edid_part *cta = draft_next_extension(draft, NULL, EDID_TAG_CTA);

	return (base_will_do && edid_empty_descriptor(&draft->parts)) ||
	       (cta && draft_room(draft, cta) >= (long)size);
}

/* Descriptors give way only if that ends with enough room, which is first tried on a copy. */
static bool shed_for(struct draft *draft, size_t size, bool base_will_do)
{
	struct draft trial;
	bool enough;

	draft_copy(&trial, draft);
	trial.notes = NULL;
	while (!(enough = has_room(&trial, size, base_will_do)) &&
	       shed_descriptor(&trial, base_will_do))
		continue;
	draft_close(&trial);
	while (enough && !has_room(draft, size, base_will_do))
		shed_descriptor(draft, base_will_do);
	return enough;
}

bool room_make_in_cta(struct draft *draft, size_t size)
{
	return shed_for(draft, size, false);
}

static bool place_by_shedding(struct draft *draft, const struct edid_part *descriptor)
{
	return shed_for(draft, descriptor->size, true) && place_descriptor(draft, descriptor);
}

bool room_add_to_displayid(struct draft *draft, const struct edid_timing *timing, bool preferred)
{
	bool is_first = !draft_next_extension(draft, NULL, EDID_TAG_DISPLAYID);
	struct edid_timing first;
	struct edid_part trial;

	if (place_in_displayid(draft, timing, preferred))
		return true;
	if (!may_grow(draft) || !place_make_item("type-1-timings", timing, &trial))
		return false;
	extension_add_displayid(draft);
	/* DisplayID must name a preferred timing, and it should not be a newcomer by chance. */
	if (is_first && !preferred && edid_timing_of(draft_descriptor(draft, 0), &first))
		place_in_displayid(draft, &first, true);
	return place_in_displayid(draft, timing, preferred);
}

static bool add_in_cta(struct draft *draft, const struct edid_part *descriptor)
{
	if (place_in_cta(draft, descriptor))
		return true;
	if (!may_grow(draft))
		return false;
	extension_add_cta(draft);
	return place_in_cta(draft, descriptor);
}

bool room_add_timing(struct draft *draft, const struct edid_timing *timing,
		     const struct edid_part *descriptor)
{
	struct edid_part made;

	if (!descriptor && place_make_descriptor(draft, timing, &made))
		descriptor = &made;
	if ((descriptor && place_descriptor(draft, descriptor)) ||
	    offers_include(&draft->parts, timing) || place_in_displayid(draft, timing, false) ||
	    place_code(draft, timing) || (descriptor && place_by_shedding(draft, descriptor)))
		return true;
	/* More sources read CTA than DisplayID, but few read a second CTA extension. */
	if (descriptor && extension_has_vga(draft) &&
	    !draft_next_extension(draft, NULL, EDID_TAG_CTA))
		return add_in_cta(draft, descriptor);
	return room_add_to_displayid(draft, timing, false) ||
	       (descriptor && add_in_cta(draft, descriptor));
}

/*
 * The descriptor that the base block can best do without. Of two texts it is the first, since a
 * panel's last text names its model.
 */
static struct edid_part *find_movable(const struct draft *draft)
{
	static const char *const types[] = { "timing",     "standard-modes", "established-modes",
					     "text",       "maker",          "reserved",
					     "serial-text" };

	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		for (struct edid_part *part = draft_descriptor(draft, 1);
		     part < draft_descriptor(draft, 4); part++)
			if (!strcmp(part->layout->type, types[i]))
				return part;
	return NULL;
}

/* Find another place for a descriptor that has lost its own. */
static bool rehouse(struct draft *draft, const struct edid_part *descriptor)
{
	struct edid_timing timing;

	if (edid_timing_of(descriptor, &timing))
		return room_add_timing(draft, &timing, descriptor);
	return edid_descriptor_is_empty(descriptor) || place_in_cta(draft, descriptor) ||
	       place_by_shedding(draft, descriptor) || add_in_cta(draft, descriptor);
}

bool room_add_to_base(struct draft *draft, const struct edid_part *descriptor)
{
	struct edid_part *movable = find_movable(draft);
	struct edid_part moved;

	if (place_in_base(draft, descriptor))
		return true;
	if (!movable)
		return false;
	moved = *movable;
	draft_remove(draft, movable);
	place_in_base(draft, descriptor);
	findings_add(draft->notes, FINDING_NOTE,
		     "the %s in %s moves out of the base block to make room", moved.layout->type,
		     moved.name);
	return rehouse(draft, &moved);
}

/* HDMI fixes where these stand, and the video codes' order matters. */
static bool must_stay(const struct edid_part *part)
{
	enum edid_block block = edid_part_block(part);

	return block == EDID_CTA_HDMI || block == EDID_CTA_HDMI_FORUM || block == EDID_CTA_VIDEO ||
	       block == EDID_CTA_EXTENSION_OVERRIDE;
}

static bool move_out_block(struct draft *draft, struct edid_part *cta)
{
	struct edid_part *part = draft_blocks_end(draft, cta) - 1;
	struct edid_part *other = cta;

	while (part > cta && (part->depth > 1 || must_stay(part)))
		part--;
	if (part == cta)
		return false;
	while ((other = draft_next_extension(draft, other, EDID_TAG_CTA)) &&
	       draft_room(draft, other) < (long)draft_size(draft, part))
		continue;
	if (other) {
		draft_move(draft, part, draft_blocks_end(draft, other));
	} else if (may_grow(draft)) {
		extension_add_cta(draft); /* room_settle() comes back to move the block there */
	} else if (draft->must_not_grow) {
		findings_add(draft->notes, FINDING_NOTE, "dropped %s, for which there is no room",
			     part->name);
		draft_remove(draft, part);
	} else {
		return false;
	}
	return true;
}

/* Take one thing out of an extension that is too full. */
static bool relieve(struct draft *draft, struct edid_part *extension)
{
	struct edid_part *last = draft_descriptors_end(draft, extension) - 1;
	struct edid_part moved = *last;

	if (extension->bytes[0] != EDID_TAG_CTA)
		return false;
	if (last->family != &edid_descriptors)
		return move_out_block(draft, extension);
	draft_remove(draft, last);
	return rehouse(draft, &moved) || draft->must_not_grow;
}

int room_settle(struct draft *draft, struct error *err)
{
	for (;;) {
		struct edid_part *full = NULL;

		references_update(draft);
		while ((full = draft_next_extension(draft, full, DRAFT_ANY_TAG)) &&
		       draft_room(draft, full) >= 0)
			continue;
		if (!full)
			return 0;
		if (!relieve(draft, full))
			return error_input(
				err, "an extension is full, and nothing in it can move to another");
	}
}
