// SPDX-License-Identifier: MIT
#include "mode/draft/references.h"

#include <string.h>

#include "edid/field/list.h"

#define GONE SIZE_MAX
#define MAP_AT 2
#define MAX_MAP_BYTES 30
#define POSITIONS_3D 16

/* Short video references. CTA-861-H, section 7.5.12. */
#define FIRST_DESCRIPTOR REFERENCE_FIRST_DESCRIPTOR
#define FIRST_TIMING_BLOCK 145
#define LAST_TIMING_BLOCK 160

void references_note(const struct edid_parts *parts, struct draft_order *order)
{
	*order = (struct draft_order){ 0 };
	for (const struct edid_part *part = parts->items; part < parts->items + parts->count;
	     part++) {
		enum edid_block block = edid_part_block(part);

		for (size_t at = 1; block == EDID_CTA_VIDEO && at < part->size &&
				    order->vic_count < DRAFT_MAX_ORDER;
		     at++)
			order->vics[order->vic_count++] = (uint8_t)edid_code_vic(part->bytes[at]);
		for (size_t at = 2; block == EDID_CTA_420_VIDEO && at < part->size; at++)
			order->only_420[edid_code_vic(part->bytes[at])] = true;
		if (part->family == &edid_descriptors && part->layout->is_timing &&
		    order->descriptor_count < DRAFT_MAX_ORDER)
			order->descriptors[order->descriptor_count++] = part->offset;
		order->timing_blocks += block == EDID_CTA_TYPE_7 || block == EDID_CTA_TYPE_10;
	}
}

static size_t position_of(const struct draft_order *order, uint8_t vic)
{
	const uint8_t *found = memchr(order->vics, vic, order->vic_count);

	return found ? (size_t)(found - order->vics) : GONE;
}

/* Where the code that stood at this position stands now. */
static size_t follow_code(const struct draft_order *old, const struct draft_order *new,
			  size_t position)
{
	if (position >= old->vic_count)
		return GONE;
	if (position < new->vic_count &&new->vics[position] == old->vics[position])
		return position;
	return position_of(new, old->vics[position]);
}

/* Note the lists as they are now, and say whether the codes have changed. */
static bool codes_changed(const struct draft *draft, struct draft_order *new)
{
	references_note(&draft->parts, new);
	return new->vic_count != draft->order.vic_count ||
	       memcmp(new->vics, draft->order.vics, new->vic_count) != 0;
}

bool references_codes_changed(const struct draft *draft)
{
	struct draft_order new;

	return codes_changed(draft, &new);
}

static bool was_marked(const struct edid_part *map, size_t position)
{
	/* A map of no bytes marks every code. */
	return map &&
	       (map->size == MAP_AT || map->bytes[MAP_AT + position / 8] >> position % 8 & 1);
}

static bool marks_nothing(const struct edid_part *map)
{
	return map->size > MAP_AT &&
	       !memcmp(map->bytes + MAP_AT, (const uint8_t[MAX_MAP_BYTES]){ 0 }, MAX_MAP_BYTES);
}

void references_update_420_map(struct draft *draft)
{
	struct edid_part *map = draft_next(draft, NULL, EDID_CTA_420_MAP);
	const struct draft_order *old = &draft->order;
	struct draft_order new;
	struct edid_part made;
	size_t marks = 0;

	if (!codes_changed(draft, &new) || (map && marks_nothing(map)))
		return;
	edid_part_make_extended(&made, EDID_CTA_420_MAP);
	for (size_t i = 0; i < new.vic_count &&i / 8 < MAX_MAP_BYTES; i++) {
		/* A code that was for 4:2:0 only goes on taking 4:2:0. */
		bool marked = old->only_420[new.vics[i]] && !new.only_420[new.vics[i]];

		for (size_t n = 0; n < old->vic_count; n++)
			marked |= old->vics[n] == new.vics[i] && was_marked(map, n);
		if (marked) {
			made.size = MAP_AT + i / 8 + 1;
			made.bytes[made.size - 1] |= 1U << i % 8;
			marks++;
		}
	}
	if (!map && marks) {
		draft_insert(
			draft,
			draft_blocks_end(draft, draft_next_extension(draft, NULL, EDID_TAG_CTA)),
			&made, 1);
	} else if (map && !marks) {
		draft_remove(draft, map);
	} else if (map && (map->size > MAP_AT || marks < new.vic_count)) {
		memcpy(map->bytes, made.bytes, sizeof(made.bytes));
		map->size = made.size > map->size ? made.size : map->size;
	}
}

/* HDMI 1.4b, section 8.3.2. An entry is a position and a format, then a detail if that is 8 up. */
static void follow_3d_modes(struct edid_part *hdmi, const struct draft_order *old,
			    const struct draft_order *new)
{
	size_t from = edid_hdmi_3d_modes_at(hdmi);
	size_t to = from;

	for (size_t size; from < hdmi->size; from += size) {
		size_t position = follow_code(old, new, hdmi->bytes[from] >> 4);

		size = hdmi->bytes[from] & 8 && from + 1 < hdmi->size ? 2 : 1;
		if (position >= POSITIONS_3D)
			continue;
		hdmi->bytes[from] = (uint8_t)(position << 4 | (hdmi->bytes[from] & 15));
		memmove(hdmi->bytes + to, hdmi->bytes + from, size);
		to += size;
	}
	edid_part_put(hdmi, "3d-length",
		      edid_part_number(hdmi, "3d-length") - (double)(hdmi->size - to));
	edid_part_resize(hdmi, to);
}

void references_update_3d(struct draft *draft)
{
	struct edid_part *hdmi = draft_next(draft, NULL, EDID_CTA_HDMI);
	unsigned int old_mask;
	unsigned int mask = 0;
	struct draft_order new;

	if (!hdmi || !codes_changed(draft, &new))
		return;
	old_mask = (unsigned int)edid_part_number(hdmi, "3d-positions");
	for (size_t i = 0; i < POSITIONS_3D; i++) {
		size_t position = follow_code(&draft->order, &new, i);

		if (old_mask >> i & 1 && position < POSITIONS_3D)
			mask |= 1U << position;
	}
	if (edid_part_has(hdmi, "3d-positions"))
		edid_part_put(hdmi, "3d-positions", mask);
	if (edid_part_has(hdmi, "3d-modes") && edid_part_number(hdmi, "3d-length") > 0)
		follow_3d_modes(hdmi, &draft->order, &new);
}

static size_t descriptor_position(const struct draft_order *order, size_t offset)
{
	for (size_t i = 0; i < order->descriptor_count; i++)
		if (order->descriptors[i] == offset)
			return i;
	return GONE;
}

/* The count says that the first so many descriptors are native. */
static void update_native_count(struct draft *draft, const struct draft_order *new)
{
	const struct draft_order *old = &draft->order;

	if (!memcmp(old->descriptors, new->descriptors, sizeof(new->descriptors)))
		return;
	for (struct edid_part *cta = NULL;
	     (cta = draft_next_extension(draft, cta, EDID_TAG_CTA));) {
		size_t natives = (size_t)edid_part_number(cta, "native-timings");
		size_t count = 0;

		while (count < new->descriptor_count &&
		       descriptor_position(old, new->descriptors[count]) < natives)
			count++;
		edid_part_put(cta, "native-timings", (double)count);
	}
}

/* What a short video reference has become, or 0 if its mode is gone. */
static uint8_t follow_reference(const struct draft_order *old, const struct draft_order *new,
				uint8_t code)
{
	size_t position = code - (size_t)FIRST_DESCRIPTOR;

	if (code >= FIRST_TIMING_BLOCK && code <= LAST_TIMING_BLOCK)
		return new->timing_blocks < old->timing_blocks ? 0 : code;
	if (code >= FIRST_DESCRIPTOR && code < FIRST_TIMING_BLOCK &&
	    position < old->descriptor_count) {
		position = descriptor_position(new, old->descriptors[position]);
		return position < FIRST_TIMING_BLOCK - FIRST_DESCRIPTOR
			       ? (uint8_t)(FIRST_DESCRIPTOR + position)
			       : 0;
	}
	if (position_of(new, code) == GONE && !new->only_420[code] &&
	    (position_of(old, code) != GONE || old->only_420[code]))
		return 0;
	return code;
}

static void update_preferences(struct draft *draft, const struct draft_order *new)
{
	struct edid_part *part = draft_next(draft, NULL, EDID_CTA_PREFERENCE);
	size_t size = 2;

	for (size_t at = size; part && at < part->size; at++) {
		part->bytes[size] = follow_reference(&draft->order, new, part->bytes[at]);
		size += part->bytes[size] != 0;
	}
	if (part && size == 2 && part->size > size)
		draft_remove(draft, part);
	else if (part)
		edid_part_resize(part, size);
	part = draft_next(draft, NULL, EDID_CTA_NATIVE_RESOLUTION);
	if (part && part->bytes[2]) {
		part->bytes[2] = follow_reference(&draft->order, new, part->bytes[2]);
		if (!part->bytes[2])
			draft_remove(draft, part);
	}
}

void references_update(struct draft *draft)
{
	struct draft_order new;

	references_update_420_map(draft);
	references_update_3d(draft);
	references_note(&draft->parts, &new);
	update_native_count(draft, &new);
	update_preferences(draft, &new);
	draft->order = new;
}
