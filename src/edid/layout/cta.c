// SPDX-License-Identifier: MIT
/* CTA-861 data blocks. Section numbers are those of CTA-861-G. */
#include "edid/layout/layout.h"

#define LENGTH                                                                                     \
	{                                                                                          \
		NULL, EDID_NUMBER, BITS(0, 0, 5), .flags = EDID_COMPUTED                           \
	}

static unsigned int audio_format(const struct edid_part *part)
{
	return part->bytes[0] >> 3 & 15;
}

static bool is_pcm(const struct edid_part *part)
{
	return audio_format(part) == 1;
}

static bool has_bit_rate(const struct edid_part *part)
{
	return audio_format(part) >= 2 && audio_format(part) <= 8;
}

static bool has_detail(const struct edid_part *part)
{
	return !is_pcm(part) && !has_bit_rate(part);
}

/* Section 7.5.2. */
static const struct edid_field audio_fields[] = {
	{ "format", EDID_CHOICE, BITS(0, 3, 4), .flags = EDID_REQUIRED,
	  LIST(NULL, "pcm", "ac-3", "mpeg-1", "mp3", "mpeg-2", "aac-lc", "dts", "atrac", "one-bit",
	       "e-ac-3", "dts-hd", "mat", "dst", "wma-pro", "extended") },
	{ "channels", EDID_NUMBER, BITS(0, 0, 3), .bias = 1 },
	{ "sample-rates", EDID_FLAGS, BITS(1, 0, 7), .unit = "kHz",
	  LIST("192", "176.4", "96", "88.2", "48", "44.1", "32") },
	{ "sample-sizes", EDID_FLAGS, BITS(2, 0, 3), .unit = "bits", LIST("24", "20", "16"),
	  .when = is_pcm },
	{ "max-bit-rate", EDID_NUMBER, BYTE(2), .unit = "kbit/s", .scale = 8,
	  .when = has_bit_rate },
	{ "detail", EDID_HEX, BYTE(2), .when = has_detail },
};

static const struct edid_layout audio_item = { FIELDS(audio_fields), .size = 3 };

static const struct edid_field audio[] = { LENGTH };

/* Section 7.5.1. */
static const struct edid_field video[] = {
	LENGTH,
	{ "codes", EDID_VIDEO_CODES, BYTE(1) },
};

/* Section 7.5.3. The bytes run from low to high, so the names begin with the third. */
static const struct edid_field speakers[] = {
	LENGTH,
	{ "speakers", EDID_FLAGS, BITS(1, 0, 20),
	  LIST("tpls/tprs", "btfl/btfr", "btfc", "tpbl/tpbr", "tpsil/tpsir", "sil/sir", "tpbc",
	       "lfe2", "ls/rs", "tpfc", "tpc", "tpfl/tpfr", "flw/frw", "rlc/rrc", "flc/frc", "bc",
	       "bl/br", "fc", "lfe1", "fl/fr") },
};

/* HDMI 1.4b, section 8.3.2. */
static const struct edid_field hdmi[] = {
	LENGTH,
	{ "physical-address", EDID_DOTTED, BITS(4, 0, 16), .flags = EDID_REQUIRED | EDID_BIG_ENDIAN,
	  .digits = 4 },
	{ "features", EDID_FLAGS, BYTE(6),
	  LIST("ai", "48-bit", "36-bit", "30-bit", "deep-ycbcr444", NULL, NULL, "dvi-dual") },
	{ "max-tmds-clock", EDID_NUMBER, BYTE(7), .unit = "MHz", .scale = 5 },
	DATA(8),
};

static const struct edid_field hdmi_forum[] = { LENGTH, DATA(4) };

/* Section 7.5.4. */
static const struct edid_field vendor[] = {
	LENGTH,
	{ "oui", EDID_HEX, BITS(1, 0, 24), .flags = EDID_REQUIRED },
	DATA(4),
};

/* Section 7.5.5. */
static const struct edid_field colorimetry[] = {
	LENGTH,
	{ "colorimetry", EDID_FLAGS, BITS(2, 4, 12), .flags = EDID_BIG_ENDIAN,
	  LIST("bt2020-rgb", "bt2020-ycc", "bt2020-cycc", "oprgb", "opycc601", "sycc601",
	       "xvycc709", "xvycc601", "dci-p3", "ictcp", "srgb", "default-rgb") },
	{ "gamut-metadata", EDID_FLAGS, BITS(3, 0, 4), .flags = EDID_QUIET,
	  LIST("md3", "md2", "md1", "md0") },
};

/*
 * Section 7.5.13. A luminance is 50 * 2^(code / 32) cd/m2; the minimum is max * (code / 255)^2 /
 * 100.
 */
static const struct edid_field hdr_static[] = {
	LENGTH,
	{ "transfer-functions", EDID_FLAGS, BYTE(2),
	  LIST(NULL, NULL, NULL, NULL, "hlg", "st2084", "hdr-gamma", "sdr-gamma") },
	{ "metadata", EDID_FLAGS, BYTE(3), LIST([7] = "type-1") },
	{ "max-luminance-code", EDID_NUMBER, BYTE(4) },
	{ "max-average-luminance-code", EDID_NUMBER, BYTE(5) },
	{ "min-luminance-code", EDID_NUMBER, BYTE(6) },
};

/* Section 7.5, with the later tags of CTA-861-H and HDMI 2.1. */
static const char *const extended_tags[] = {
	[0] = "video-capability",   [1] = "vendor-video",         [2] = "vesa-display-device",
	[3] = "vesa-video-timing",  [5] = "colorimetry",          [6] = "hdr-static",
	[7] = "hdr-dynamic",        [8] = "native-resolution",    [13] = "video-preference",
	[14] = "ycbcr420-video",    [15] = "ycbcr420-map",        [17] = "vendor-audio",
	[18] = "hdmi-audio",        [19] = "room-configuration",  [20] = "speaker-location",
	[32] = "infoframe",         [34] = "displayid-type-7",    [35] = "displayid-type-8",
	[42] = "displayid-type-10", [120] = "extension-override", [121] = "hdmi-sink-capability",
};

static const struct edid_field extended[] = {
	LENGTH,
	{ "tag", EDID_CHOICE, BYTE(1), .flags = EDID_REQUIRED, NAMES(extended_tags) },
	DATA(2),
};

static const struct edid_field other[] = {
	LENGTH,
	{ "tag", EDID_CHOICE, BITS(0, 5, 3), .flags = EDID_REQUIRED,
	  LIST("reserved", "audio", "video", "vendor", "speakers", "vesa-transfer", "video-format",
	       "extended") },
	DATA(1),
};

static const struct edid_field unparsed[] = { DATA(0) };

#define BY_TAG .match = { 0xe0 }
#define BY_EXTENDED_TAG .match = { 0xe0, 0xff }
#define BY_OUI .match = { 0xe0, 0xff, 0xff, 0xff }

static const struct edid_layout layouts[] = {
	{ "audio", FIELDS(audio), .size = 1, .max_size = 32, .preset = { 0x20 }, BY_TAG,
	  .item = &audio_item, .item_name = "audio" },
	{ "video", FIELDS(video), .size = 1, .max_size = 32, .preset = { 0x40 }, BY_TAG },
	{ "hdmi", FIELDS(hdmi), .size = 6, .max_size = 32, .preset = { 0x60, 0x03, 0x0c, 0x00 },
	  BY_OUI, .has_details = true },
	{ "hdmi-forum", FIELDS(hdmi_forum), .size = 4, .max_size = 32,
	  .preset = { 0x60, 0xd8, 0x5d, 0xc4 }, BY_OUI, .has_details = true },
	{ "vendor", FIELDS(vendor), .size = 4, .max_size = 32, .preset = { 0x60 }, BY_TAG,
	  .has_details = true },
	{ "speakers", FIELDS(speakers), .size = 4, .preset = { 0x80 }, BY_TAG },
	{ "colorimetry", FIELDS(colorimetry), .size = 4, .preset = { 0xe0, 5 }, BY_EXTENDED_TAG },
	{ "hdr-static", FIELDS(hdr_static), .size = 4, .max_size = 7, .preset = { 0xe0, 6 },
	  BY_EXTENDED_TAG },
	{ "extended", FIELDS(extended), .size = 2, .max_size = 32, .preset = { 0xe0 }, BY_TAG,
	  .has_details = true },
	{ "other", FIELDS(other), .size = 1, .max_size = 32 },
	/* A block that runs past the end of the collection. */
	{ "unparsed", FIELDS(unparsed), .size = 1, .max_size = 123 },
};

const struct edid_family edid_cta_blocks = { layouts, ARRAY_SIZE(layouts) };
const struct edid_layout *const edid_cta_unparsed = &layouts[ARRAY_SIZE(layouts) - 1];
