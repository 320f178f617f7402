// SPDX-License-Identifier: MIT
/* The details of the data blocks that HDMI defines. */
#include "edid/layout/block.h"

static bool has_latency(const struct edid_part *part)
{
	return part->bytes[8] & 0x80;
}

static bool has_interlaced_latency(const struct edid_part *part)
{
	return has_latency(part) && part->bytes[8] & 0x40;
}

static bool has_video(const struct edid_part *part)
{
	return part->bytes[8] & 0x20;
}

/* Each of the following stands straight after whichever of the earlier ones are present. */
static size_t video_at(const struct edid_part *part)
{
	return 9U + 2 * has_latency(part) + 2 * has_interlaced_latency(part);
}

static size_t formats_at(const struct edid_part *part)
{
	return video_at(part) + 2 + (part->bytes[video_at(part) + 1] >> 5);
}

/* Of the formats and the mask, which have two bytes each, how many are present. */
static unsigned int shared_3d_fields(const struct edid_part *part)
{
	return has_video(part) ? (part->bytes[video_at(part)] >> 5 & 3) % 3 : 0;
}

static bool has_formats(const struct edid_part *part)
{
	return shared_3d_fields(part) >= 1;
}

static bool has_mask(const struct edid_part *part)
{
	return shared_3d_fields(part) == 2;
}

size_t edid_hdmi_3d_modes_at(const struct edid_part *part)
{
	return formats_at(part) + (size_t)2 * shared_3d_fields(part);
}

static const char *const formats_3d[] = {
	"frame-packing",
	"field-alternative",
	"line-alternative",
	"side-by-side-full",
	"depth",
	"depth-graphics",
	"top-and-bottom",
	NULL,
	"side-by-side-half",
};

#define LATENCY(byte)                                                                              \
	EDID_NUMBER, BYTE(byte), .unit = "ms", .scale = 2, .bias = -2, .min = 1, .max = 251,       \
				 LIST("unknown", [255] = "none")
#define IN_VIDEO .when = has_video, .offset = video_at

/* HDMI 1.4b, section 8.3.2. Positions count through the first 16 codes of the video blocks. */
static const struct edid_field hdmi[] = {
	{ "present", EDID_FLAGS, BITS(8, 4, 4), LIST("latency", "interlaced-latency", "video") },
	{ "content-types", EDID_FLAGS, BITS(8, 0, 4), LIST("game", "cinema", "photo", "graphics") },
	{ "video-latency", LATENCY(9), .when = has_latency },
	{ "audio-latency", LATENCY(10), .when = has_latency },
	{ "interlaced-video-latency", LATENCY(11), .when = has_interlaced_latency },
	{ "interlaced-audio-latency", LATENCY(12), .when = has_interlaced_latency },
	{ "3d", YES_NO(0, 7), IN_VIDEO },
	{ "3d-shared", EDID_CHOICE, BITS(0, 5, 2), .flags = EDID_QUIET,
	  LIST("none", "all", "masked"), IN_VIDEO },
	{ "image-size", EDID_CHOICE, BITS(0, 3, 2), .flags = EDID_QUIET,
	  LIST("unspecified", "aspect", "1-cm", "5-cm"), IN_VIDEO },
	{ "3d-length", EDID_NUMBER, BITS(1, 0, 5), .flags = EDID_QUIET, .unit = "bytes", IN_VIDEO },
	{ "hdmi-vics", EDID_NUMBERS, SPLIT(2, 0, 8, 1, 5, 3), IN_VIDEO },
	{ "3d-formats", EDID_FLAGS, BITS(0, 0, 16), .flags = EDID_BIG_ENDIAN,
	  LIST("side-by-side-quincunx", [7] = "side-by-side-half", NULL, "top-and-bottom",
	       "depth-graphics", "depth", "side-by-side-full", "line-alternative",
	       "field-alternative", "frame-packing"),
	  .when = has_formats, .offset = formats_at },
	{ "3d-positions", EDID_FLAGS, BITS(2, 0, 16), .flags = EDID_BIG_ENDIAN,
	  LIST("16", "15", "14", "13", "12", "11", "10", "9", "8", "7", "6", "5", "4", "3", "2",
	       "1"),
	  .when = has_mask, .offset = formats_at },
	{ "3d-modes", EDID_3D_MODES, BYTE(0), NAMES(formats_3d), .when = has_video,
	  .offset = edid_hdmi_3d_modes_at },
};

#define LINK_RATE(byte)                                                                            \
	EDID_CHOICE, BITS(byte, 4, 4), .unit = "Gbit/s",                                           \
				       LIST("0", "9", "18", "24", "32", "40", "48")

/* HDMI 2.1, section 10.3.2. The vendor's block and the sink capability block share these. */
static const struct edid_field forum[] = {
	{ "forum-version", EDID_NUMBER, BYTE(4) },
	{ "max-tmds-rate", EDID_NUMBER, BYTE(5), .unit = "MHz", .scale = 5 },
	{ "link-features", EDID_FLAGS, BYTE(6),
	  LIST("scdc", "read-request", "cable-status", "ccbpci", "low-rate-scrambling",
	       "independent-view", "dual-view", "osd-disparity") },
	{ "max-frl-rate", LINK_RATE(7) },
	{ "uhd-vic", YES_NO(7, 3), .flags = EDID_QUIET },
	{ "deep-ycbcr420", EDID_FLAGS, BITS(7, 0, 3), LIST("48-bit", "36-bit", "30-bit") },
	{ "video-features", EDID_FLAGS, BYTE(8),
	  LIST("fapa-end-extended", "qms", "m-delta", "cinema-vrr", "negative-mvrr", "fva", "allm",
	       "fapa-start") },
	{ "vrr-min", EDID_NUMBER, BITS(9, 0, 6), .unit = "Hz" },
	{ "vrr-max", EDID_NUMBER, SPLIT(9, 6, 2, 10, 0, 8), .unit = "Hz" },
	{ "dsc-features", EDID_FLAGS, BYTE(11),
	  LIST("dsc", "native-420", "qms-tfr-max", "qms-tfr-min", "all-bpp", "16-bit", "12-bit",
	       "10-bit") },
	{ "dsc-max-frl-rate", LINK_RATE(12) },
	{ "dsc-max-slices", EDID_CHOICE, BITS(12, 0, 4),
	  LIST("0", "1", "2", "4", "8", "8-fast", "12-fast", "16-fast") },
	{ "dsc-chunk-kib", EDID_NUMBER, BITS(13, 0, 6), .bias = 1 },
};

/* HF-EEODB. HDMI 2.1, section 10.3.6. */
static const struct edid_field extension_override[] = {
	{ "extension-count", EDID_NUMBER, BYTE(2) },
};

const struct edid_detail edid_hdmi_details[] = {
	{ EDID_CTA_HDMI, FIELDS(hdmi) },
	{ EDID_CTA_HDMI_FORUM, FIELDS(forum) },
	{ EDID_CTA_EXTENSION_OVERRIDE, "HF-EEODB", FIELDS(extension_override) },
	{ .block = EDID_NO_BLOCK },
};
