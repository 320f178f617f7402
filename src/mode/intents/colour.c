// SPDX-License-Identifier: MIT
/* The intents hdr and rgb-only. */
#include <strings.h>

#include "mode/draft/extension.h"
#include "mode/draft/link.h"
#include "mode/intents/intents.h"
#include "mode/intents/value.h"

static void remove_hdr(struct draft *draft)
{
	draft_remove_all(draft, EDID_CTA_HDR_STATIC);
	draft_remove_all(draft, EDID_CTA_HDR_DYNAMIC);
	draft_remove_all(draft, EDID_CTA_HDR10_PLUS);
	draft_remove_all(draft, EDID_CTA_DOLBY_VISION);
	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		edid_part_put_flag(part, "colour-spaces", "bt2020-st2084", false);
}

/* The draft's block of this kind, which is added if there is none that can be edited. */
static struct edid_part *require_block(struct draft *draft, enum edid_block block, const char *type)
{
	struct edid_part *found = draft_next(draft, NULL, block);
	struct edid_part made;

	edid_part_make(&made, &edid_cta_blocks, type);
	if (found && found->layout == made.layout)
		return found;
	draft_remove_all(draft, block);
	return extension_add_block(draft, &made);
}

static bool declares_10_bits(const struct draft *draft)
{
	const struct edid_part *hdmi = draft_next(draft, NULL, EDID_CTA_HDMI);
	const struct edid_part *input = &draft->parts.items[EDID_SECTION_INPUT];

	if (hdmi)
		return edid_part_flag(hdmi, "features", "30-bit") ||
		       edid_part_flag(hdmi, "features", "36-bit");
	return !edid_part_is(input, "bit-depth", "6") && !edid_part_is(input, "bit-depth", "8");
}

/* HDR10 is the ST 2084 curve with static metadata, in BT.2020's colours. CTA-861-H, 7.5.13. */
static void add_hdr10(struct draft *draft)
{
	struct edid_part *part = require_block(draft, EDID_CTA_HDR_STATIC, "hdr-static");
	bool is_new = !edid_part_flag(part, "transfer-functions", "st2084");
	const struct edid_part *cta;

	edid_part_put_flag(part, "transfer-functions", "st2084", true);
	if (is_new)
		edid_part_put_flag(part, "transfer-functions", "sdr-gamma", true);
	edid_part_put_flag(part, "metadata", "type-1", true);
	part = require_block(draft, EDID_CTA_COLORIMETRY, "colorimetry");
	cta = draft_next_extension(draft, NULL, EDID_TAG_CTA);
	edid_part_put_flag(part, "colorimetry", "bt2020-rgb", true);
	if (cta && (edid_part_is(cta, "ycbcr444", "yes") || edid_part_is(cta, "ycbcr422", "yes")))
		edid_part_put_flag(part, "colorimetry", "bt2020-ycc", true);
	if (!is_new)
		return;
	link_require_hdmi(draft, "HDR");
	/* A depth that the link cannot carry would cost the picture, so that is left to the user.
	 */
	findings_add(draft->notes, FINDING_WARNING,
		     "the display did not declare HDR10, and may show it washed out%s",
		     declares_10_bits(draft)
			     ? ""
			     : "; it goes on declaring fewer than 10 bits a colour");
}

int intent_hdr(struct draft *draft, const char *value, struct error *err)
{
	if (value_is_no(value))
		remove_hdr(draft);
	else if (strcasecmp(value, "hdr10") != 0)
		return error_input(err, "\"%.60s\" is not known; choose from hdr10, no", value);
	else if (!draft_is_digital(draft))
		return error_input(err, "an analog link carries no HDR");
	else
		add_hdr10(draft);
	return 0;
}

/* Every field that offers YCbCr. Where it is a list of flags, each of those is named. */
static const char *const ycbcr_fields[][2] = {
	{ "encodings" },
	{ "ycbcr444" },
	{ "ycbcr422" },
	{ "ycbcr-range-selectable" },
	{ "deep-ycbcr420" },
	{ "yuv422-12-bit" },
	{ "ycbcr444-depths" },
	{ "ycbcr422-depths" },
	{ "ycbcr420-depths" },
	{ "ycbcr420-min-clock" },
	{ "features", "deep-ycbcr444" },
	{ "dsc-features", "native-420" },
	{ "colorimetry", "bt2020-ycc" },
	{ "colorimetry", "bt2020-cycc" },
	{ "colorimetry", "opycc601" },
	{ "colorimetry", "sycc601" },
	{ "colorimetry", "xvycc709" },
	{ "colorimetry", "xvycc601" },
	{ "colorimetry", "ictcp" },
};

int intent_rgb_only(struct draft *draft, const char *value, struct error *err)
{
	if (!value_is_yes(value))
		return error_input(err, "it takes only \"yes\"; YCbCr is offered again field by "
					"field, as in ycbcr444=yes");
	draft_remove_all(draft, EDID_CTA_420_VIDEO);
	draft_remove_all(draft, EDID_CTA_420_MAP);
	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++) {
		for (size_t i = 0; i < ARRAY_SIZE(ycbcr_fields); i++) {
			if (ycbcr_fields[i][1])
				edid_part_put_flag(part, ycbcr_fields[i][0], ycbcr_fields[i][1],
						   false);
			else if (edid_part_number(part, ycbcr_fields[i][0]) > 0)
				edid_part_put(part, ycbcr_fields[i][0], 0);
		}
		/* From revision 2 of a DisplayID block of timings, this bit means 4:2:0. */
		if (part->depth == 2 && edid_part_number(draft_parent(part), "revision") >= 2)
			edid_part_put(part, "preferred", false);
	}
	return 0;
}
