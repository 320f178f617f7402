// SPDX-License-Identifier: MIT
#include "mode/features.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

static bool is_audio_format(const struct edid_part *part)
{
	return part->depth >= 2 && !part->family && !part->layout->is_timing;
}

unsigned int features_channels(const struct edid_parts *parts)
{
	double most = 0;

	for (const struct edid_part *part = parts->items; part < parts->items + parts->count;
	     part++) {
		if (is_audio_format(part))
			most = fmax(most, edid_part_number(part, "channels"));
		else if (part->family == &edid_extensions &&
			 edid_part_number(part, "basic-audio") > 0)
			most = fmax(most, 2);
	}
	return (unsigned int)most;
}

static void describe_audio(const struct edid_parts *parts, struct buf *out)
{
	static const char *const names[9] = { [1] = "mono", "stereo", [6] = "5.1", [8] = "7.1" };
	unsigned int channels = features_channels(parts);
	unsigned int seen = 0;

	if (!channels)
		return;
	if (names[channels])
		buf_add_text(out, names[channels]);
	else
		buf_printf(out, "%u channels", channels);
	for (const struct edid_part *part = parts->items; part < parts->items + parts->count;
	     part++) {
		unsigned int format =
			is_audio_format(part) ? 1U << (int)edid_part_number(part, "format") : 0;

		if (format & ~seen) {
			buf_add_text(out, seen ? ", " : " (");
			edid_field_format(edid_part_field(part, "format"), part, out);
		}
		seen |= format;
	}
	buf_add_text(out, seen ? ")" : " (basic)");
}

static void describe_hdr(const struct edid_parts *parts, struct buf *out)
{
	double code = 0;

	for (const struct edid_part *part = parts->items; part < parts->items + parts->count;
	     part++) {
		enum edid_block block = edid_part_block(part);

		if (block == EDID_CTA_HDR10_PLUS || block == EDID_CTA_DOLBY_VISION)
			buf_add_item(out, ", ",
				     block == EDID_CTA_HDR10_PLUS ? "HDR10+" : "Dolby Vision");
		if (block != EDID_CTA_HDR_STATIC)
			continue;
		if (edid_part_flag(part, "transfer-functions", "st2084"))
			buf_add_item(out, ", ", "HDR10");
		if (edid_part_flag(part, "transfer-functions", "hlg"))
			buf_add_item(out, ", ", "HLG");
		code = edid_part_number(part, "max-luminance-code");
	}
	if (out->size && code > 0)
		buf_printf(out, "; up to %.0f cd/m2", 50 * exp2(code / 32));
}

/* The kernel's drm_get_monitor_range() takes range limits for VRR on these terms. */
static bool is_variable_range(const struct edid_parts *parts, const struct edid_part *part)
{
	const uint8_t *base = parts->items[EDID_SECTION_DISPLAY].bytes;

	return part->family == &edid_descriptors && !strcmp(part->layout->type, "range-limits") &&
	       part->revision >= 4 && base[EDID_INPUT] & 0x80 &&
	       edid_part_number(part, "formula") == 1 &&
	       edid_part_number(&parts->items[EDID_SECTION_DISPLAY], "continuous-frequency") > 0;
}

static const struct vrr_source {
	enum edid_block block;
	const char *name, *min_key, *max_key;
} vrr_sources[] = {
	{ EDID_NO_BLOCK, "range limits", "min-v-rate", "max-v-rate" },
	{ EDID_CTA_FREESYNC, "FreeSync", "freesync-min-rate", "freesync-max-rate" },
	{ EDID_CTA_HDMI_FORUM, "HDMI", "vrr-min", "vrr-max" },
	{ EDID_DISPLAYID_DYNAMIC_RANGE, "DisplayID", "min-v-rate", "max-v-rate" },
	{ EDID_DISPLAYID_ADAPTIVE_SYNC, "adaptive sync", "min-rate-1", "max-rate-1" },
};

static const struct vrr_source *read_range(const struct edid_parts *parts,
					   const struct edid_part *part,
					   unsigned int range[static 2])
{
	enum edid_block block = edid_part_block(part);

	if (!block && !is_variable_range(parts, part))
		return NULL;
	for (const struct vrr_source *source = vrr_sources;
	     source < vrr_sources + ARRAY_SIZE(vrr_sources); source++) {
		if (source->block != block)
			continue;
		range[0] = (unsigned int)edid_part_number(part, source->min_key);
		range[1] = (unsigned int)fmax(edid_part_number(part, source->max_key),
					      edid_part_number(part, "freesync-high-max-rate"));
		/* HDMI leaves the maximum at 0 where it is each mode's own rate. */
		return range[0] && (range[1] > range[0] ||
				    (!range[1] && block == EDID_CTA_HDMI_FORUM))
			       ? source
			       : NULL;
	}
	return NULL;
}

bool features_vrr_range(const struct edid_parts *parts, const struct edid_part *part,
			unsigned int range[static 2])
{
	return read_range(parts, part, range);
}

static void describe_vrr(const struct edid_parts *parts, struct buf *out)
{
	unsigned int last[2] = { 0, 0 };
	unsigned int range[2];

	for (const struct edid_part *part = parts->items; part < parts->items + parts->count;
	     part++) {
		const struct vrr_source *source = read_range(parts, part, range);

		if (!source)
			continue;
		if (!memcmp(range, last, sizeof(range)))
			buf_printf(out, ", %s", source->name);
		else if (range[1])
			buf_printf(out, "%s%u-%u Hz (%s", last[0] ? "), " : "", range[0], range[1],
				   source->name);
		else
			buf_printf(out, "%sfrom %u Hz (%s", last[0] ? "), " : "", range[0],
				   source->name);
		memcpy(last, range, sizeof(range));
	}
	if (last[0])
		buf_add_char(out, ')');
}

const struct feature features[FEATURES] = {
	{ "audio", "Audio", describe_audio },
	{ "hdr", "HDR", describe_hdr },
	{ "vrr", "VRR", describe_vrr },
};
