// SPDX-License-Identifier: MIT
/* The intent audio. CTA-861-H, sections 7.5.2 and 7.5.3. */
#include <strings.h>

#include "mode/draft/extension.h"
#include "mode/draft/link.h"
#include "mode/features.h"
#include "mode/intents/intents.h"
#include "mode/intents/value.h"

static const struct layout {
	const char *name;
	unsigned int channels;
	const char *speakers;
} layouts[] = {
	{ "stereo", 2, "fl/fr" },
	{ "2.0", 2, "fl/fr" },
	{ "5.1", 6, "fl/fr, lfe1, fc, bl/br" },
	{ "7.1", 8, "fl/fr, lfe1, fc, bl/br, rlc/rrc" },
};

static void set_basic_audio(struct draft *draft, bool on)
{
	for (struct edid_part *cta = NULL; (cta = draft_next_extension(draft, cta, EDID_TAG_CTA));)
		edid_part_put(cta, "basic-audio", on);
}

/* These describe more speakers than two, or formats that need them. */
static void remove_surround(struct draft *draft)
{
	static const enum edid_block blocks[] = { EDID_CTA_HDMI_AUDIO, EDID_CTA_ROOM,
						  EDID_CTA_SPEAKER_LOCATION, EDID_CTA_DOLBY_AUDIO };

	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++)
		draft_remove_all(draft, blocks[i]);
}

static void remove_audio(struct draft *draft)
{
	remove_surround(draft);
	draft_remove_all(draft, EDID_CTA_AUDIO);
	draft_remove_all(draft, EDID_CTA_SPEAKERS);
	draft_remove_all(draft, EDID_CTA_VENDOR_AUDIO);
	set_basic_audio(draft, false);
	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++) {
		edid_part_put_flag(part, "display-features", "audio", false);
		if (edid_part_number(part, "audio-rates") > 0)
			edid_part_put(part, "audio-rates", 0);
	}
}

/* Leave no format with more channels than these: PCM is cut down, and the others go. */
static void limit_formats(struct draft *draft, unsigned int channels)
{
	for (size_t i = 0; i < draft->parts.count; i++) {
		struct edid_part *part = &draft->parts.items[i];
		const struct edid_part *block;

		if (edid_part_number(part, "channels") <= channels)
			continue;
		block = draft_parent(part);
		if (edid_part_is(part, "format", "pcm")) {
			edid_part_put(part, "channels", channels);
		} else {
			draft_remove(draft,
				     draft_after(draft, block) == block + 2 ? part - 1 : part);
			i = 0;
		}
	}
}

static struct edid_part *widest_pcm(const struct draft *draft)
{
	struct edid_part *widest = NULL;

	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (edid_part_is(part, "format", "pcm") &&
		    (!widest ||
		     edid_part_number(part, "channels") > edid_part_number(widest, "channels")))
			widest = part;
	return widest;
}

/* What basic audio promises, and the sample sizes that every receiver takes. */
static struct edid_part *add_pcm(struct draft *draft)
{
	struct edid_part *block = draft_next(draft, NULL, EDID_CTA_AUDIO);
	struct edid_part made;

	edid_part_make(&made, &edid_cta_blocks, "audio");
	if (!block || !block->layout->item || block->embedded ||
	    draft_size(draft, block) + 3 > block->layout->max_size)
		block = extension_add_block(draft, &made);
	edid_part_make_item(&made, &edid_cta_blocks, "audio");
	edid_part_choose(&made, "format", "pcm");
	edid_part_choose(&made, "sample-rates", "32, 44.1, 48");
	edid_part_choose(&made, "sample-sizes", "16, 20, 24");
	return draft_insert(draft, block + 1, &made, 2);
}

static void set_speakers(struct draft *draft, const char *speakers)
{
	struct edid_part made;
	bool found = false;

	for (struct edid_part *part = NULL; (part = draft_next(draft, part, EDID_CTA_SPEAKERS));)
		found |= edid_part_choose(part, "speakers", speakers);
	if (!found) {
		edid_part_make(&made, &edid_cta_blocks, "speakers");
		edid_part_choose(extension_add_block(draft, &made), "speakers", speakers);
	}
}

static void set_audio(struct draft *draft, const struct layout *layout)
{
	struct edid_part *pcm;

	if (layout->channels > features_channels(&draft->parts))
		findings_add(draft->notes, FINDING_WARNING,
			     "the display did not declare %s audio, and may stay silent",
			     layout->name);
	if (layout->channels < features_channels(&draft->parts))
		remove_surround(draft);
	extension_cta(draft);
	limit_formats(draft, layout->channels);
	pcm = widest_pcm(draft);
	edid_part_put(pcm ? pcm : add_pcm(draft), "channels", layout->channels);
	set_speakers(draft, layout->speakers);
	set_basic_audio(draft, true);
	link_require_hdmi(draft, "audio");
}

int intent_audio(struct draft *draft, const char *value, struct error *err)
{
	if (value_is_no(value)) {
		remove_audio(draft);
		return 0;
	}
	for (const struct layout *layout = layouts; layout < layouts + ARRAY_SIZE(layouts);
	     layout++) {
		if (strcasecmp(value, layout->name) != 0)
			continue;
		if (!draft_is_digital(draft))
			return error_input(err, "an analog link carries no audio");
		set_audio(draft, layout);
		return 0;
	}
	return error_input(err, "\"%.60s\" is not known; choose from stereo, 5.1, 7.1, no", value);
}
