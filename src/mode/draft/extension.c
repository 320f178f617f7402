// SPDX-License-Identifier: MIT
#include "mode/draft/extension.h"

#include <math.h>
#include <string.h>

#include "edid/summary.h"
#include "mode/draft/native.h"

#define VGA "640x480@60"

bool extension_is_blank(const struct edid_part *extension)
{
	const uint8_t *bytes = extension->bytes;

	if (extension->size != EDID_CHECKSUM)
		return false;
	return edid_header_score(bytes) == EDID_HEADER_SIZE ||
	       ((bytes[0] == 0x00 || bytes[0] == 0xff) &&
		!memcmp(bytes, bytes + 1, EDID_CHECKSUM - 1));
}

void extension_remove(struct draft *draft, struct edid_part *extension)
{
	struct edid_part *next = draft_next_extension(draft, extension, EDID_TAG_DISPLAYID);

	/* Only the first DisplayID section says what kind of product this is. */
	if (next && edid_part_number(extension, "product-type") > 0)
		edid_part_put(next, "product-type", edid_part_number(extension, "product-type"));
	draft_remove(draft, extension);
}

static void remove_one_blank(struct draft *draft)
{
	struct edid_part *part = NULL;

	while ((part = draft_next_extension(draft, part, DRAFT_ANY_TAG)) &&
	       !extension_is_blank(part))
		continue;
	if (part)
		draft_remove(draft, part);
}

bool extension_has_vga(const struct draft *draft)
{
	return edid_part_flag(&draft->parts.items[EDID_SECTION_MODES], "established", VGA);
}

/* CTA-861-H, sections 3.1 and 7.5.6: every display takes 640x480, and says how it scans. */
static void add_required_by_cta(struct draft *draft, struct edid_part *cta)
{
	struct edid_part capability;

	edid_part_put(cta, "underscan", true);
	edid_part_put_flag(&draft->parts.items[EDID_SECTION_MODES], "established", VGA, true);
	edid_part_make_extended(&capability, EDID_CTA_VIDEO_CAPABILITY);
	edid_part_put(&capability, "rgb-range-selectable", true);
	edid_part_choose(&capability, "it-scan", "under");
	edid_part_choose(&capability, "ce-scan", "under");
	draft_insert(draft, cta + 1, &capability, 1);
	native_prefer_first(draft);
}

struct edid_part *extension_add_cta(struct draft *draft)
{
	const struct edid_part *first;
	struct edid_part *place;
	struct edid_part cta;

	remove_one_blank(draft);
	edid_part_make(&cta, &edid_extensions, "cta");
	first = draft_next_extension(draft, NULL, EDID_TAG_CTA);
	if (first) {
		cta.bytes[3] = first->bytes[3]; /* the flags must be alike in all */
		return draft_insert(draft, draft_end(draft), &cta, 0);
	}
	/* HDMI wants it before every other extension but the block map. */
	place = draft_descriptor(draft, 4);
	if (place < draft_end(draft) && place->bytes[0] == EDID_TAG_MAP)
		place++;
	add_required_by_cta(draft, draft_insert(draft, place, &cta, 0));
	return draft_next_extension(draft, NULL, EDID_TAG_CTA);
}

struct edid_part *extension_cta(struct draft *draft)
{
	struct edid_part *cta = draft_next_extension(draft, NULL, EDID_TAG_CTA);

	if (!cta)
		return extension_add_cta(draft);
	/* Data blocks came with revision 3. */
	if (edid_part_number(cta, "revision") < 3)
		edid_part_put(cta, "revision", 3);
	return cta;
}

struct edid_part *extension_add_block(struct draft *draft, const struct edid_part *block)
{
	const struct edid_part *cta = extension_cta(draft);

	return draft_insert(draft, draft_blocks_end(draft, cta), block, 1);
}

static void make_displayid_block(struct edid_part *part, enum edid_block block)
{
	edid_part_make(part, &edid_displayid_blocks, "other");
	part->bytes[0] = (uint8_t)block;
}

/* DisplayID 1.3, section 4.1. The serial number is left to the base block alone. */
static void make_product(const struct draft *draft, struct edid_part *part)
{
	struct edid_summary summary;

	edid_summarise(draft->parts.items[EDID_SECTION_IDENTITY].bytes, &summary);
	make_displayid_block(part, EDID_DISPLAYID_PRODUCT);
	for (size_t i = 0; i < 3; i++)
		part->bytes[3 + i] = (uint8_t)summary.vendor[i];
	edid_part_put(part, "product", summary.product);
	edid_part_put(part, "year", fmax(summary.year, 2000));
	edid_part_put(part, "name-length", 0);
}

static unsigned int bit_depth(const struct draft *draft)
{
	unsigned int code = (unsigned int)edid_part_number(&draft->parts.items[EDID_SECTION_INPUT],
							   "bit-depth");

	return draft_revision(draft) >= 4 && code >= 1 && code <= 6 ? 4 + 2 * code : 8;
}

/* The native size is left open, since the base block does not state one. */
static void make_parameters(const struct draft *draft, struct edid_part *part)
{
	const struct edid_part *display = &draft->parts.items[EDID_SECTION_DISPLAY];
	double width = edid_part_number(display, "width-cm");
	double height = edid_part_number(display, "height-cm");
	bool has_size = width > 0 && height > 0;

	make_displayid_block(part, EDID_DISPLAYID_PARAMETERS);
	edid_part_put(part, "image-width-mm", has_size ? 10 * width : 0);
	edid_part_put(part, "image-height-mm", has_size ? 10 * height : 0);
	edid_part_put(part, "image-aspect",
		      has_size ? fmax(width / height, height / width) : 16.0 / 9);
	if (!edid_part_put(part, "gamma", edid_part_number(display, "gamma")))
		edid_part_choose(part, "gamma", "undefined");
	edid_part_put(part, "overall-bit-depth", bit_depth(draft));
	edid_part_put(part, "native-bit-depth", bit_depth(draft));
}

static void make_interface(const struct draft *draft, struct edid_part *part)
{
	const char *type = draft_is_digital(draft) ? "proprietary" : "analog";

	if (draft_next(draft, NULL, EDID_CTA_HDMI))
		type = "hdmi-a";
	else if (edid_part_is(&draft->parts.items[EDID_SECTION_INPUT], "interface", "displayport"))
		type = "displayport";
	make_displayid_block(part, EDID_DISPLAYID_INTERFACE);
	edid_part_choose(part, "interface-type", type);
	edid_part_put(part, "links", draft_is_digital(draft));
	/* Every depth from 6 bits up to the display's. */
	edid_part_put(part, "rgb-depths", (1U << (bit_depth(draft) - 4) / 2) - 1);
	edid_part_put(part, "interface-attributes", 0);
}

struct edid_part *extension_add_displayid(struct draft *draft)
{
	static void (*const required[])(const struct draft *,
					struct edid_part *) = { make_product, make_parameters,
								make_interface };
	const struct edid_part *first;
	struct edid_part part;

	remove_one_blank(draft);
	edid_part_make(&part, &edid_extensions, "displayid");
	first = draft_next_extension(draft, NULL, EDID_TAG_DISPLAYID);
	if (first) {
		edid_part_put(&part, "version", edid_part_number(first, "version"));
		return draft_insert(draft, draft_end(draft), &part, 0);
	}
	edid_part_put(&part, "product-type", 3); /* a standalone display */
	draft_insert(draft, draft_end(draft), &part, 0);
	for (size_t i = 0; i < ARRAY_SIZE(required); i++) {
		required[i](draft, &part);
		draft_insert(draft, draft_end(draft), &part, 1);
	}
	return draft_next_extension(draft, NULL, EDID_TAG_DISPLAYID);
}

void extension_update_map(struct draft *draft)
{
	struct edid_part *map = draft_next_extension(draft, NULL, EDID_TAG_MAP);
	size_t before = draft->origin->size / EDID_BLOCK - 1;
	size_t now = draft_count_extensions(draft);
	struct edid_part made;

	if (map && now < before && now <= 2)
		draft_remove(draft, map);
	if (!map && before < 2 && now >= 2 && draft_revision(draft) == 3 &&
	    !draft_next(draft, NULL, EDID_CTA_EXTENSION_OVERRIDE)) {
		edid_part_make(&made, &edid_extensions, "other");
		made.bytes[0] = EDID_TAG_MAP;
		draft_insert(draft, draft_descriptor(draft, 4), &made, 0);
	}
}
