// SPDX-License-Identifier: MIT
/* The details of CTA-861 data blocks other than HDMI's. Section numbers are those of CTA-861-H. */
#include "edid/layout/block.h"

#define SCAN(shift, first) EDID_CHOICE, BITS(2, shift, 2), LIST(first, "over", "under", "both")

/* Section 7.5.6. */
static const struct edid_field video_capability[] = {
	{ "ycbcr-range-selectable", YES_NO(2, 7) }, { "rgb-range-selectable", YES_NO(2, 6) },
	{ "preferred-scan", SCAN(4, "as-others") }, { "it-scan", SCAN(2, "unsupported") },
	{ "ce-scan", SCAN(0, "unsupported") },
};

/* Section 7.5.12. 129 to 144 stand for the descriptors, 145 to 160 for timing blocks. */
static const struct edid_field preference[] = {
	{ "preference-codes", EDID_NUMBERS, BYTE(2) },
};

/* Section 7.5.10. */
static const struct edid_field ycbcr420_video[] = {
	{ "ycbcr420-codes", EDID_VIDEO_CODES, BYTE(2) },
};

/* Section 7.5.11. The positions count through the codes of all video blocks. */
static const struct edid_field ycbcr420_map[] = {
	{ "ycbcr420-positions", EDID_POSITIONS, BYTE(2), LIST("all") },
};

/* AMD has published no layout. This one follows real displays, edid-decode and amdgpu. */
static const struct edid_field freesync[] = {
	{ "freesync-version", EDID_NUMBER, BYTE(4) },
	{ "freesync-features", EDID_FLAGS, BYTE(5), LIST([7] = "supported") },
	{ "freesync-min-rate", EDID_NUMBER, BYTE(6), .unit = "Hz" },
	{ "freesync-max-rate", EDID_NUMBER, BYTE(7), .unit = "Hz" },
	{ "mccs-code", EDID_HEX, BYTE(8) },
	{ "freesync-hdr", EDID_FLAGS, BYTE(9), LIST([5] = "local-dimming") },
	{ "max-luminance-code", EDID_NUMBER, BYTE(10) },
	{ "min-luminance-code", EDID_NUMBER, BYTE(11) },
	{ "undimmed-max-luminance-code", EDID_NUMBER, BYTE(12) },
	{ "undimmed-min-luminance-code", EDID_NUMBER, BYTE(13) },
	{ "freesync-high-max-rate", EDID_NUMBER, BITS(14, 0, 10), .unit = "Hz" },
};

/* Sections 7.5.7 and 7.5.8. A vendor's details repeat this row, since it is what selects them. */
#define OUI                                                                                        \
	{                                                                                          \
		"oui", EDID_HEX, BITS(2, 0, 24)                                                    \
	}

static const struct edid_field vendor[] = { OUI };

static const struct edid_field hdr10_plus[] = {
	OUI,
	{ "application-version", EDID_NUMBER, BITS(5, 0, 2) },
	{ "full-frame-peak-index", EDID_NUMBER, BITS(5, 2, 2), .flags = EDID_QUIET },
	{ "peak-luminance-index", EDID_NUMBER, BITS(5, 4, 4), .flags = EDID_QUIET },
};

static const struct edid_field dolby_audio[] = {
	OUI,
	{ "dolby-version", EDID_NUMBER, BITS(5, 0, 3), .bias = 1 },
	{ "dolby-zones", EDID_FLAGS, BITS(5, 4, 4),
	  LIST("headphones-only", "height", "surround", "centre") },
	{ "dolby-decoding", EDID_FLAGS, BYTE(6), LIST([7] = "mat-pcm-only") },
};

/* Dolby Vision has three layouts, as edid-decode reads them. */
static bool is_dolby_1(const struct edid_part *part)
{
	return part->bytes[5] >> 5 == 1;
}

static bool is_dolby_2(const struct edid_part *part)
{
	return part->bytes[5] >> 5 == 2;
}

static bool is_long(const struct edid_part *part)
{
	return part->size > 12;
}

static bool is_short(const struct edid_part *part)
{
	return !is_long(part);
}

#define DOLBY                                                                                      \
	OUI, { "dolby-version", EDID_NUMBER, BITS(5, 5, 3) },                                      \
	{                                                                                          \
		"yuv422-12-bit", YES_NO(5, 0)                                                      \
	}
#define FINE(high, low, shift)                                                                     \
	EDID_NUMBER, SPLIT(high, 0, 8, low, shift, 4), .flags = EDID_ROUNDED, .scale = 1.0 / 4096, \
						       .digits = 5
/* In 256ths, above the least value that such a primary can have. */
#define COARSE(least)                                                                              \
	.flags = EDID_ROUNDED | EDID_ALTERNATIVE, .scale = 1.0 / 256, .bias = (least), .digits = 4

static const struct edid_field dolby_0[] = {
	DOLBY,
	{ "2160p60", YES_NO(5, 1) },
	{ "global-dimming", YES_NO(5, 2) },
	{ "red-x", FINE(7, 6, 4) },
	{ "red-y", FINE(8, 6, 0) },
	{ "green-x", FINE(10, 9, 4) },
	{ "green-y", FINE(11, 9, 0) },
	{ "blue-x", FINE(13, 12, 4) },
	{ "blue-y", FINE(14, 12, 0) },
	{ "white-x", FINE(16, 15, 4) },
	{ "white-y", FINE(17, 15, 0) },
	{ "min-pq", EDID_NUMBER, SPLIT(19, 0, 8, 18, 4, 4) },
	{ "max-pq", EDID_NUMBER, SPLIT(20, 0, 8, 18, 0, 4) },
	{ "management-version", EDID_DOTTED, BYTE(21), .digits = 4 },
};

static const struct edid_field dolby_1[] = {
	DOLBY,
	{ "2160p60", YES_NO(5, 1) },
	{ "management-version", EDID_NUMBER, BITS(5, 2, 3), .bias = 2 },
	{ "global-dimming", YES_NO(6, 0) },
	{ "max-luminance", EDID_NUMBER, BITS(6, 1, 7), .unit = "cd/m2", .scale = 50, .bias = 100 },
	{ "gamut", EDID_CHOICE, BITS(7, 0, 1), LIST("bt709", "p3-d65") },
	{ "min-luminance-code", EDID_NUMBER, BITS(7, 1, 7) },
	{ "low-latency", EDID_CHOICE, BITS(8, 0, 2), LIST("no", "yes") },
	{ "red-x", EDID_NUMBER, BYTE(9), COARSE(0), .when = is_long },
	{ "red-y", EDID_NUMBER, BYTE(10), COARSE(0), .when = is_long },
	{ "green-x", EDID_NUMBER, BYTE(11), COARSE(0), .when = is_long },
	{ "green-y", EDID_NUMBER, BYTE(12), COARSE(0), .when = is_long },
	{ "blue-x", EDID_NUMBER, BYTE(13), COARSE(0), .when = is_long },
	{ "blue-y", EDID_NUMBER, BYTE(14), COARSE(0), .when = is_long },
	{ "unique-red-x", EDID_NUMBER, BITS(11, 3, 5), COARSE(0.625), .when = is_short },
	{ "unique-red-y", EDID_NUMBER, SPLIT(11, 0, 3, 10, 0, 1),
	  .flags = EDID_ROUNDED | EDID_ALTERNATIVE, .scale = 1.0 / 128, .bias = 0.25, .digits = 4,
	  .when = is_short },
	{ "unique-red-y-half-step", YES_NO(9, 0), .flags = EDID_ALTERNATIVE, .when = is_short },
	{ "unique-green-x", EDID_NUMBER, BITS(9, 1, 7), COARSE(0), .when = is_short },
	{ "unique-green-y", EDID_NUMBER, BITS(10, 1, 7), COARSE(0.5), .when = is_short },
	{ "unique-blue-x", EDID_NUMBER, BITS(8, 5, 3), COARSE(0.125), .when = is_short },
	{ "unique-blue-y", EDID_NUMBER, BITS(8, 2, 3), COARSE(0.03125), .when = is_short },
};

static const struct edid_field dolby_2[] = {
	DOLBY,
	{ "backlight-control", YES_NO(5, 1) },
	{ "management-version", EDID_NUMBER, BITS(5, 2, 3), .bias = 2 },
	{ "backlight-min", EDID_NUMBER, BITS(6, 0, 2), .unit = "cd/m2", .scale = 25, .bias = 25 },
	{ "global-dimming", YES_NO(6, 2) },
	{ "min-pq", EDID_NUMBER, BITS(6, 3, 5), .scale = 20 },
	{ "dolby-interfaces", EDID_FLAGS, BITS(7, 0, 3),
	  LIST(NULL, "standard", "low-latency-hdmi") },
	{ "max-pq", EDID_NUMBER, BITS(7, 3, 5), .scale = 65, .bias = 2055 },
	{ "444-depth", EDID_CHOICE, SPLIT(8, 0, 1, 9, 0, 1), LIST("none", "10", "12") },
	{ "unique-red-x", EDID_NUMBER, BITS(10, 3, 5), COARSE(0.625) },
	{ "unique-red-y", EDID_NUMBER, BITS(11, 3, 5), COARSE(0.25) },
	{ "unique-green-x", EDID_NUMBER, BITS(8, 1, 7), COARSE(0) },
	{ "unique-green-y", EDID_NUMBER, BITS(9, 1, 7), COARSE(0.5) },
	{ "unique-blue-x", EDID_NUMBER, BITS(10, 0, 3), COARSE(0.125) },
	{ "unique-blue-y", EDID_NUMBER, BITS(11, 0, 3), COARSE(0.03125) },
};

const struct edid_detail edid_cta_details[] = {
	{ EDID_CTA_VIDEO_CAPABILITY, FIELDS(video_capability) },
	{ EDID_CTA_PREFERENCE, FIELDS(preference) },
	{ EDID_CTA_420_VIDEO, FIELDS(ycbcr420_video) },
	{ EDID_CTA_420_MAP, FIELDS(ycbcr420_map) },
	{ EDID_CTA_FREESYNC, "AMD FreeSync", FIELDS(freesync) },
	{ EDID_CTA_VENDOR_VIDEO, FIELDS(vendor) },
	{ EDID_CTA_VENDOR_AUDIO, FIELDS(vendor) },
	{ EDID_CTA_HDR10_PLUS, "HDR10+", FIELDS(hdr10_plus) },
	{ EDID_CTA_DOLBY_AUDIO, "Dolby audio", FIELDS(dolby_audio) },
	{ EDID_CTA_DOLBY_VISION, "Dolby Vision", FIELDS(dolby_2), .when = is_dolby_2 },
	{ EDID_CTA_DOLBY_VISION, "Dolby Vision", FIELDS(dolby_1), .when = is_dolby_1 },
	{ EDID_CTA_DOLBY_VISION, "Dolby Vision", FIELDS(dolby_0) },
	{ .block = EDID_NO_BLOCK },
};
