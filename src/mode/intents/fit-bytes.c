// SPDX-License-Identifier: MIT
/*
 * The intent fit-bytes. Extensions are removed until few enough are left. Their data blocks move to
 * those that stay, and then their modes are put back, the most useful first, wherever there is room
 * or a less useful mode can give way.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mode/draft/extension.h"
#include "mode/draft/place.h"
#include "mode/draft/room.h"
#include "mode/intents/intents.h"
#include "mode/intents/preferred.h"
#include "mode/intents/value.h"
#include "mode/offer.h"
#include "mode/timing/formula.h"

/* Greater is more useful: progressive, then of the preferred size, then larger, then faster. */
static double usefulness(const struct offer *offer, const struct edid_timing *first)
{
	const struct edid_timing *timing = &offer->timing;
	bool native = offer->preferred ||
		      (timing->h.active == first->h.active && timing->height == first->height);

	return !timing->interlaced * 1e15 + native * 1e14 +
	       (double)timing->h.active * timing->height * 1e4 + fmin(timing->refresh, 9999);
}

static int by_usefulness(const void *a, const void *b, void *first)
{
	double lead = usefulness(a, first) - usefulness(b, first);

	return (lead < 0) - (lead > 0);
}

/* Greater is sooner removed. */
static int expendability(const struct draft *draft, const struct edid_part *extension, size_t keep)
{
	uint8_t tag = extension->bytes[0];

	if (extension_is_blank(extension))
		return 5;
	/* A map is worth its block only beside two others. */
	if (tag == EDID_TAG_MAP)
		return keep < 3 ? 5 : 0;
	if (tag != EDID_TAG_CTA && tag != EDID_TAG_DISPLAYID)
		return 4;
	if (extension != draft_next_extension(draft, NULL, tag))
		return 3;
	return tag == EDID_TAG_DISPLAYID ? 2 : 1;
}

static struct edid_part *most_expendable(const struct draft *draft, size_t keep)
{
	struct edid_part *found = NULL;

	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(draft, part, DRAFT_ANY_TAG));)
		if (!found || expendability(draft, part, keep) >= expendability(draft, found, keep))
			found = part;
	return found;
}

/* The extension that can take a data block from one that is going, or NULL. */
static struct edid_part *new_home(const struct draft *draft, const struct edid_part *going,
				  const struct edid_part *part)
{
	enum edid_block block = edid_part_block(part);
	bool is_cta = part->family == &edid_cta_blocks;
	struct edid_part *home =
		draft_next_extension(draft, NULL, is_cta ? EDID_TAG_CTA : EDID_TAG_DISPLAYID);

	if (!block || !home || home == going)
		return NULL;
	if (!is_cta)
		return !part->layout->item &&
				       draft_room(draft, home) >= (long)draft_size(draft, part)
			       ? home
			       : NULL;
	/* Most kinds may be there only once. */
	if (block == EDID_CTA_VIDEO || block == EDID_CTA_AUDIO ||
	    draft_next(draft, NULL, block) >= draft_after(draft, home))
		return home;
	return NULL;
}

/* Move one data block out of the extension. Returns where the extension then stands, or NULL. */
static struct edid_part *rescue_block(struct draft *draft, struct edid_part *going)
{
	size_t offset = going->offset;

	for (struct edid_part *part = going + 1; part < draft_after(draft, going); part++) {
		struct edid_part *home = new_home(draft, going, part);

		if (!home)
			continue;
		draft_move(draft, part, draft_blocks_end(draft, home));
		for (going = NULL;
		     (going = draft_next_extension(draft, going, DRAFT_ANY_TAG))->offset != offset;)
			continue;
		return going;
	}
	return NULL;
}

/* The modes are listed elsewhere, as are audio, HDR and VRR. */
static void say_what_goes(const struct draft *draft, const struct edid_part *going)
{
	struct buf names = { 0 };

	for (const struct edid_part *part = going; part < draft_after(draft, going); part++) {
		const struct edid_field *tag = edid_part_field(part, "tag");

		if (part->depth > 1 || part->layout->is_timing ||
		    (part->layout->item && part->layout->item->is_timing) || !part->layout->type ||
		    (part == going && !tag))
			continue;
		buf_add_text(&names, names.size ? ", " : "");
		if (tag)
			edid_field_format(tag, part, &names);
		else
			buf_add_text(&names, part->layout->type);
	}
	if (names.size && !extension_is_blank(going) && going->bytes[0] != EDID_TAG_MAP)
		findings_add(draft->notes, FINDING_NOTE, "dropped with %s: %s", going->name,
			     buf_text(&names));
	buf_free(&names);
}

static void remove_extensions(struct draft *draft, size_t keep)
{
	while (draft_count_extensions(draft) > keep) {
		struct edid_part *going = most_expendable(draft, keep);

		for (struct edid_part *moved; (moved = rescue_block(draft, going));)
			going = moved;
		say_what_goes(draft, going);
		extension_remove(draft, going);
	}
}

/* CTA-861-H, section 7.5.17: by its formula if it has one, or else spelled out. */
static bool make_timing_block(const struct edid_timing *timing, struct edid_part *block)
{
	unsigned int rate = (unsigned int)lround(timing->refresh);
	unsigned int width = timing->h.active - 1;
	unsigned int height = timing->height - 1;
	struct edid_timing computed;
	struct edid_part item;

	for (enum formula formula = FORMULA_CVT; formula <= FORMULA_CVT_RB2 && rate <= 256;
	     formula++) {
		const uint8_t entry[] = {
			formula, width, width >> 8, height, height >> 8, rate - 1
		};

		if (formula_timing(formula, timing->h.active, timing->height, rate, &computed) &&
		    edid_timing_equal(&computed, timing)) {
			edid_part_make_extended(block, EDID_CTA_TYPE_10);
			memcpy(block->bytes + 3, entry, sizeof(entry));
			block->size = 3 + sizeof(entry);
			return true;
		}
	}
	if (!place_make_item("type-7-timings", timing, &item))
		return false;
	edid_part_make_extended(block, EDID_CTA_TYPE_7);
	block->bytes[2] = 2; /* its revision */
	memcpy(block->bytes + 3, item.bytes, item.size);
	block->size = 3 + item.size;
	return true;
}

static bool put_back(struct draft *draft, const struct edid_timing *timing)
{
	const struct edid_part *cta = draft_next_extension(draft, NULL, EDID_TAG_CTA);
	struct edid_timing shorter = *timing;
	struct edid_part block;

	if (place_code(draft, timing) || room_add_timing(draft, timing, NULL))
		return true;
	if (edid_timing_fits_descriptor(timing))
		return false;
	if (edid_timing_shorten_porches(&shorter)) {
		if (!room_add_timing(draft, &shorter, NULL))
			return false;
		findings_add(draft->notes, FINDING_NOTE,
			     "to fit a descriptor, %s has its sync earlier in the same blanking",
			     edid_timing_name(timing).text);
		return true;
	}
	if (!cta || !make_timing_block(timing, &block) || !room_make_in_cta(draft, block.size))
		return false;
	extension_add_block(draft, &block);
	findings_add(draft->notes, FINDING_WARNING,
		     "%s is kept in a form from CTA-861-H, which older sources do not read",
		     edid_timing_name(timing).text);
	return true;
}

/* Remove the least useful detailed timing in an extension, if it is less useful than `wanted`. */
static bool give_way(struct draft *draft, const struct offer *wanted,
		     const struct edid_timing *first)
{
	struct offers offers;
	struct offer least = *wanted;

	least.part = 0;
	offers_list(&draft->parts, &offers);
	for (const struct offer *offer = offers.items; offer < offers.items + offers.count; offer++)
		if (offer->form == OFFER_PART && draft->parts.items[offer->part].depth &&
		    usefulness(offer, first) < usefulness(&least, first))
			least = *offer;
	free(offers.items);
	if (least.part)
		draft_remove(draft, &draft->parts.items[least.part]);
	return least.part;
}

static int repack(struct draft *draft, size_t keep, struct offers *wanted, struct error *err)
{
	enum displayid_timings had = preferred_in_displayid(draft);
	struct edid_timing first = { 0 };
	bool any_left = !wanted->count;

	preferred_find(draft, &first);
	qsort_r(wanted->items, wanted->count, sizeof(*wanted->items), by_usefulness, &first);
	draft->must_not_grow = true;
	remove_extensions(draft, keep);
	if (room_settle(draft, err))
		return err->status;
	for (const struct offer *offer = wanted->items; offer < wanted->items + wanted->count;
	     offer++) {
		while (!offer->only_420 && !offers_include(&draft->parts, &offer->timing) &&
		       !put_back(draft, &offer->timing) && give_way(draft, offer, &first))
			continue;
		any_left = any_left || offers_include(&draft->parts, &offer->timing);
	}
	if (!any_left)
		return error_input(err, "none of this EDID's modes can be written in so few bytes");
	preferred_restore_displayid(draft, had);
	if (wanted->unread)
		findings_add(draft->notes, FINDING_WARNING,
			     "the EDID had %s, which are not listed if they went", wanted->unread);
	return 0;
}

int intent_fit_bytes(struct draft *draft, const char *value, struct error *err)
{
	struct offers wanted;
	double size;
	int status;

	if (!value_amount(value, "bytes", &size) || fmod(size, EDID_BLOCK) > 0 ||
	    size > EDID_MAX_SIZE)
		return error_input(
			err, "\"%.60s\" is not a size in whole blocks, such as 128 or 256", value);
	if (size >= (double)draft->origin->size)
		return 0;
	offers_list(&draft->parts, &wanted);
	status = repack(draft, (size_t)size / EDID_BLOCK - 1, &wanted, err);
	free(wanted.items);
	return status;
}
