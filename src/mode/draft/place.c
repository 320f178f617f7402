// SPDX-License-Identifier: MIT
#include "mode/draft/place.h"

#include <stdio.h>
#include <stdlib.h>

#include "edid/edit.h"
#include "mode/draft/extension.h"
#include "mode/draft/native.h"
#include "mode/offer.h"
#include "mode/timing/listed.h"

/* The preferred timing's image size if there is one, unless it is at odds with the screen's. */
static void find_image_size(const struct draft *draft, struct edid_timing *timing)
{
	const struct edid_part *display = &draft->parts.items[EDID_SECTION_DISPLAY];
	int width = 10 * (int)edid_part_number(display, "width-cm");
	int height = 10 * (int)edid_part_number(display, "height-cm");
	struct edid_timing first;

	if (edid_timing_of(draft_descriptor(draft, 0), &first)) {
		timing->h.size_mm = first.h.size_mm;
		timing->v.size_mm = first.v.size_mm;
	}
	if (width && height &&
	    (abs(width - (int)timing->h.size_mm) > 9 || abs(height - (int)timing->v.size_mm) > 9)) {
		timing->h.size_mm = (unsigned int)width;
		timing->v.size_mm = (unsigned int)height;
	}
}

bool place_make_descriptor(const struct draft *draft, const struct edid_timing *timing,
			   struct edid_part *descriptor)
{
	struct edid_timing sized = *timing;

	find_image_size(draft, &sized);
	return edid_timing_descriptor(&sized, descriptor);
}

bool place_make_item(const char *type, const struct edid_timing *timing, struct edid_part *item)
{
	static const unsigned int aspects[][2] = {
		{ 1, 1 },  { 5, 4 },   { 4, 3 },   { 15, 9 },
		{ 16, 9 }, { 16, 10 }, { 64, 27 }, { 256, 135 }
	};

	edid_part_make_item(item, &edid_displayid_blocks, type);
	for (unsigned int i = 0; i < ARRAY_SIZE(aspects); i++)
		if (timing->h.active * aspects[i][1] == timing->height * aspects[i][0])
			edid_part_put(item, "aspect", i);
	return edid_timing_put(item, timing);
}

bool place_in_base(struct draft *draft, const struct edid_part *descriptor)
{
	const struct edid_part *empty = edid_empty_descriptor(&draft->parts);
	size_t index = 0;

	if (!empty)
		return false;
	/* A timing goes before the descriptors of other kinds. */
	while (draft_descriptor(draft, index) < empty &&
	       (draft_descriptor(draft, index)->layout->is_timing ||
		!descriptor->layout->is_timing))
		index++;
	draft_replace_descriptor(draft, (size_t)(empty - draft_descriptor(draft, 0)), index,
				 descriptor);
	return true;
}

bool place_in_cta(struct draft *draft, const struct edid_part *descriptor)
{
	for (struct edid_part *cta = NULL;
	     (cta = draft_next_extension(draft, cta, EDID_TAG_CTA));) {
		struct edid_part *place = draft_descriptors_end(draft, cta);

		if (draft_room(draft, cta) < (long)descriptor->size)
			continue;
		while (descriptor->layout->is_timing && place[-1].family == &edid_descriptors &&
		       !place[-1].layout->is_timing)
			place--;
		draft_insert(draft, place, descriptor, 1);
		return true;
	}
	return false;
}

/* A block of timings that a plain one can join: none of its own flags is set. */
static struct edid_part *find_timings(const struct draft *draft, const struct edid_part *extension,
				      enum edid_block block)
{
	for (struct edid_part *part = NULL; (part = draft_next(draft, part, block));)
		if (draft_parent(part) == extension && part->layout->item && part->bytes[1] < 2)
			return part;
	return NULL;
}

bool place_in_displayid(struct draft *draft, const struct edid_timing *timing, bool preferred)
{
	for (struct edid_part *extension = NULL;
	     (extension = draft_next_extension(draft, extension, EDID_TAG_DISPLAYID));) {
		bool is_2 = edid_part_number(extension, "version") >= 0x20;
		const char *type = is_2 ? "type-7-timings" : "type-1-timings";
		struct edid_part *block = find_timings(
			draft, extension, is_2 ? EDID_DISPLAYID_TYPE_7 : EDID_DISPLAYID_TYPE_1);
		struct edid_part made;
		struct edid_part item;

		edid_part_make(&made, &edid_displayid_blocks, type);
		edid_part_put(&made, "revision", !is_2);
		if (!place_make_item(type, timing, &item) ||
		    draft_room(draft, extension) < (long)(item.size + (block ? 0 : made.size)))
			continue;
		if (!block)
			block = draft_insert(draft, draft_blocks_end(draft, extension), &made, 1);
		edid_part_put(&item, "preferred", preferred);
		draft_insert(draft, draft_after(draft, block), &item, 2);
		return true;
	}
	return false;
}

static struct edid_part *last_video_block(const struct draft *draft)
{
	struct edid_part *last = NULL;

	for (struct edid_part *part = NULL; (part = draft_next(draft, part, EDID_CTA_VIDEO));)
		last = part->embedded ? last : part;
	return last;
}

void place_vic(struct draft *draft, unsigned int vic)
{
	struct edid_part *video = last_video_block(draft);
	bool is_first = !video || video->size == 1;
	struct edid_part made;

	edid_part_make(&made, &edid_cta_blocks, "video");
	if (!video)
		video = extension_add_block(draft, &made);
	else if (video->size == video->layout->max_size)
		video = draft_insert(draft, video + 1, &made, 1);
	video->bytes[video->size++] = (uint8_t)vic;
	if (is_first)
		native_prefer_first(draft);
}

static bool has_room_for_vic(const struct draft *draft)
{
	const struct edid_part *video = last_video_block(draft);
	const struct edid_part *cta =
		video ? draft_parent(video) : draft_next_extension(draft, NULL, EDID_TAG_CTA);

	return cta &&
	       draft_room(draft, cta) >= (video && video->size < video->layout->max_size ? 1 : 2);
}

static bool place_established(struct edid_part *modes, const struct edid_timing *timing)
{
	const struct edid_field *field = edid_part_field(modes, "established");
	struct edid_timing listed;

	for (size_t i = 0; listed_established(i, &listed); i++) {
		if (edid_timing_equal(&listed, timing)) {
			edid_part_put_flag(modes, field->key, field->names[i], true);
			return true;
		}
	}
	return false;
}

static bool place_standard(struct edid_part *modes, const struct edid_timing *timing)
{
	unsigned int rate = listed_nominal_rate(timing);
	struct edid_timing listed;
	const struct edid_field *field;
	char name[40];

	if (!listed_standard(timing->h.active, timing->height, rate, &listed) ||
	    !edid_timing_equal(&listed, timing))
		return false;
	snprintf(name, sizeof(name), "%ux%u@%u", timing->h.active, timing->height, rate);
	for (size_t i = 0; (field = edid_part_row(modes, i)); i++)
		if (field->kind == EDID_MODE && modes->bytes[field->bits[0].byte] <= 1)
			return edid_part_choose(modes, field->key, name);
	return false;
}

bool place_code(struct draft *draft, const struct edid_timing *timing)
{
	struct edid_part *modes = &draft->parts.items[EDID_SECTION_MODES];
	unsigned int vic = listed_vic_of(timing);

	if (vic && has_room_for_vic(draft)) {
		place_vic(draft, vic);
		return true;
	}
	return place_established(modes, timing) || place_standard(modes, timing);
}

void place_say_if_rounded(const struct draft *draft, const struct edid_timing *asked)
{
	const struct offer *offer;
	struct offers offers;

	offers_list(&draft->parts, &offers);
	offer = offers_find(&offers, asked);
	if (offer && offer->timing.clock_khz != asked->clock_khz)
		findings_add(draft->notes, FINDING_NOTE,
			     "the clock goes in steps of 0.01 MHz, so %.3f MHz is rounded to %.2f, "
			     "which gives %.3f Hz",
			     (double)asked->clock_khz / 1000,
			     (double)offer->timing.clock_khz / 1000, offer->timing.refresh);
	free(offers.items);
}
