// SPDX-License-Identifier: MIT
#include "mode/draft/link.h"

#include <math.h>

#include "mode/draft/extension.h"

#define HDMI_1_MHZ 340
#define TMDS_MHZ 600
#define STEP_MHZ 5

/* The pixel clock at 24 bits that each fixed rate carries, less 16b/18b coding and 3% overhead. */
static const double frl_mhz[] = { 0, 323, 646, 862, 1149, 1437, 1724 };

static double up_to_step(double mhz)
{
	return ceil(mhz / STEP_MHZ) * STEP_MHZ;
}

static size_t frl_for(double mhz)
{
	size_t code = 0;

	while (mhz > TMDS_MHZ && code < ARRAY_SIZE(frl_mhz) - 1 && frl_mhz[code] < mhz)
		code++;
	return code;
}

static size_t frl_of(const struct edid_part *forum)
{
	size_t code = (size_t)edid_part_number(forum, "max-frl-rate");

	return code < ARRAY_SIZE(frl_mhz) ? code : ARRAY_SIZE(frl_mhz) - 1;
}

double link_ceiling(const struct draft *draft)
{
	const struct edid_part *hdmi = draft_next(draft, NULL, EDID_CTA_HDMI);
	const struct edid_part *forum = draft_next(draft, NULL, EDID_CTA_HDMI_FORUM);
	double mhz = hdmi ? edid_part_number(hdmi, "max-tmds-clock") : 0;

	return forum ? fmax(fmax(mhz, edid_part_number(forum, "max-tmds-rate")),
			    frl_mhz[frl_of(forum)])
		     : mhz;
}

static void raise_field(struct edid_part *part, const char *key, double value)
{
	if (edid_part_number(part, key) < value)
		edid_part_put(part, key, value);
}

void link_raise(struct draft *draft, double mhz)
{
	struct edid_part *hdmi = draft_next(draft, NULL, EDID_CTA_HDMI);
	struct edid_part *forum = draft_next(draft, NULL, EDID_CTA_HDMI_FORUM);
	struct edid_part made;

	if (!hdmi)
		return;
	raise_field(hdmi, "max-tmds-clock", fmin(up_to_step(mhz), HDMI_1_MHZ));
	if (mhz <= HDMI_1_MHZ)
		return;
	if (!forum) {
		edid_part_make(&made, &edid_cta_blocks, "hdmi-forum");
		edid_part_put(&made, "forum-version", 1);
		edid_part_put(&made, "max-frl-rate", 0);
		forum = draft_insert(draft, hdmi + 1, &made, hdmi->depth);
	}
	raise_field(forum, "max-tmds-rate", fmin(up_to_step(mhz), TMDS_MHZ));
	raise_field(forum, "max-frl-rate", (double)frl_for(mhz));
	/* Above 340 MHz the link is scrambled, which the source sets up through SCDC. */
	edid_part_put_flag(forum, "link-features", "scdc", true);
}

void link_lower(struct draft *draft, double mhz)
{
	struct edid_part *hdmi = draft_next(draft, NULL, EDID_CTA_HDMI);
	struct edid_part *forum = draft_next(draft, NULL, EDID_CTA_HDMI_FORUM);

	if (hdmi && edid_part_number(hdmi, "max-tmds-clock") > up_to_step(mhz))
		edid_part_put(hdmi, "max-tmds-clock", up_to_step(mhz));
	if (!forum)
		return;
	if (edid_part_number(forum, "max-tmds-rate") > up_to_step(mhz))
		edid_part_put(forum, "max-tmds-rate", mhz > HDMI_1_MHZ ? up_to_step(mhz) : 0);
	if (frl_of(forum) > frl_for(mhz))
		edid_part_put(forum, "max-frl-rate", (double)frl_for(mhz));
}

void link_require_hdmi(struct draft *draft, const char *what)
{
	const struct edid_part *input = &draft->parts.items[EDID_SECTION_INPUT];
	bool says_hdmi = edid_part_is(input, "interface", "hdmi-a") ||
			 edid_part_is(input, "interface", "hdmi-b");
	struct edid_part hdmi;

	if (draft_next(draft, NULL, EDID_CTA_HDMI) ||
	    edid_part_is(input, "interface", "displayport"))
		return;
	/* HDMI asks for EDID 1.3, so any other version is most likely on another kind of link. */
	if (draft_revision(draft) != 3 && !says_hdmi) {
		findings_add(draft->notes, FINDING_NOTE,
			     "if the link is HDMI, put --set interface=hdmi-a first, or it carries "
			     "no %s",
			     what);
		return;
	}
	edid_part_make(&hdmi, &edid_cta_blocks, "hdmi");
	edid_part_choose(&hdmi, "physical-address", "1.0.0.0");
	extension_add_block(draft, &hdmi);
	findings_add(draft->notes, FINDING_NOTE,
		     "the display now declares HDMI, since DVI carries no %s", what);
}
