// SPDX-License-Identifier: MIT
/* The details of DisplayID data blocks. Tags below 0x20 are of version 1.3, the others of 2.0. */
#include "edid/layout/block.h"

#define TENTHS(byte) EDID_NUMBER, BITS(byte, 0, 16), .scale = 0.1, .digits = 1
#define NATIVE_SIZE                                                                                \
	{ "native-width", EDID_NUMBER, BITS(7, 0, 16), .unit = "pixels" },                         \
	{                                                                                          \
		"native-height", EDID_NUMBER, BITS(9, 0, 16), .unit = "lines"                      \
	}

/* DisplayID 1.3, section 4.1, and 2.0, section 4.1. A block that has a name keeps its "data". */
static const struct edid_field product[] = {
	{ "vendor-id", EDID_HEX, BITS(3, 0, 24), .flags = EDID_BIG_ENDIAN },
	{ "product", EDID_HEX, BITS(6, 0, 16) },
	{ "serial", EDID_NUMBER, BITS(8, 0, 32) },
	{ "week", EDID_NUMBER, BYTE(12), .max = 54, LIST([255] = "model-year") },
	{ "year", EDID_NUMBER, BYTE(13), .bias = 2000 },
	{ "name-length", EDID_NUMBER, BYTE(14) },
};

/* DisplayID 1.3, section 4.2. */
static const struct edid_field parameters[] = {
	{ "image-width-mm", TENTHS(3) },
	{ "image-height-mm", TENTHS(5) },
	NATIVE_SIZE,
	{ "display-features", EDID_FLAGS, BYTE(11),
	  LIST("audio", "separate-audio", "audio-override", "power-management", "fixed-timing",
	       "fixed-format", "ai", "deinterlacing") },
	{ "gamma", GAMMA(12) },
	{ "image-aspect", EDID_NUMBER, BYTE(13), .flags = EDID_ROUNDED, .scale = 0.01, .bias = 1,
	  .digits = 2 },
	{ "overall-bit-depth", EDID_NUMBER, BITS(14, 4, 4), .bias = 1 },
	{ "native-bit-depth", EDID_NUMBER, BITS(14, 0, 4), .bias = 1 },
};

static bool is_in_tenths(const struct edid_part *part)
{
	return !(part->bytes[1] & 0x80);
}

static bool is_in_mm(const struct edid_part *part)
{
	return !is_in_tenths(part);
}

#define FINE(byte, shift)                                                                          \
	EDID_NUMBER, BITS(byte, shift, 12), .flags = EDID_ROUNDED, .scale = 1.0 / 4096, .digits = 5
#define POINT(name, byte)                                                                          \
	{ name "-x", FINE(byte, 0) },                                                              \
	{                                                                                          \
		name "-y", FINE((byte) + 1, 4)                                                     \
	}

/* DisplayID 2.0, section 4.2. A luminance is the bits of a half-precision number of cd/m2. */
static const struct edid_field parameters_2[] = {
	{ "image-width-mm", TENTHS(3), .when = is_in_tenths },
	{ "image-height-mm", TENTHS(5), .when = is_in_tenths },
	{ "image-width-mm", EDID_NUMBER, BITS(3, 0, 16), .when = is_in_mm },
	{ "image-height-mm", EDID_NUMBER, BITS(5, 0, 16), .when = is_in_mm },
	NATIVE_SIZE,
	{ "scan-orientation", EDID_NUMBER, BITS(11, 0, 3), .flags = EDID_QUIET },
	{ "luminance-meaning", EDID_CHOICE, BITS(11, 3, 2), LIST("guaranteed", "guidance") },
	{ "colour-system", EDID_CHOICE, BITS(11, 6, 1), LIST("cie-1931", "cie-1976") },
	{ "external-speakers", YES_NO(11, 7) },
	POINT("red", 12),
	POINT("green", 15),
	POINT("blue", 18),
	POINT("white", 21),
	{ "full-luminance-code", EDID_HEX, BITS(24, 0, 16) },
	{ "peak-luminance-code", EDID_HEX, BITS(26, 0, 16) },
	{ "min-luminance-code", EDID_HEX, BITS(28, 0, 16) },
	{ "native-bit-depth", EDID_CHOICE, BITS(30, 0, 3),
	  LIST("undefined", "6", "8", "10", "12", "16") },
	{ "technology", EDID_CHOICE, BITS(30, 4, 3), LIST("undefined", "lcd", "oled") },
	{ "dark-theme", YES_NO(30, 7), .flags = EDID_QUIET },
	{ "gamma", GAMMA(31) },
};

/* DisplayID 1.3, sections 4.5.1 and 4.5.2. */
static const struct edid_field vesa_timings[] = { { "dmt-ids", EDID_POSITIONS, BYTE(3) } };
static const struct edid_field cta_timings[] = { { "vics", EDID_POSITIONS, BYTE(3) } };

#define CLOCK(byte, step, decimals)                                                                \
	EDID_NUMBER, BITS(byte, 0, 24), .unit = "MHz", .scale = (step), .bias = (step),            \
					.digits = (decimals)

/* DisplayID 1.3, section 4.6. */
static const struct edid_field timing_range[] = {
	{ "min-clock", CLOCK(3, 0.01, 2) },
	{ "max-clock", CLOCK(6, 0.01, 2) },
	{ "min-h-rate", EDID_NUMBER, BYTE(9), .unit = "kHz" },
	{ "max-h-rate", EDID_NUMBER, BYTE(10), .unit = "kHz" },
	{ "min-h-blanking", EDID_NUMBER, BITS(11, 0, 16), .unit = "pixels" },
	{ "min-v-rate", EDID_NUMBER, BYTE(13), .unit = "Hz" },
	{ "max-v-rate", EDID_NUMBER, BYTE(14), .unit = "Hz" },
	{ "min-v-blanking", EDID_NUMBER, BITS(15, 0, 16), .unit = "lines" },
	{ "timing-support", EDID_FLAGS, BYTE(17),
	  LIST("interlaced", "cvt", "cvt-reduced", "discrete") },
};

/* DisplayID 2.0, section 4.4. The two high bits of the maximum came with revision 1. */
static const struct edid_field dynamic_range[] = {
	{ "min-clock", CLOCK(3, 0.001, 3) },
	{ "max-clock", CLOCK(6, 0.001, 3) },
	{ "min-v-rate", EDID_NUMBER, BYTE(9), .unit = "Hz" },
	{ "max-v-rate", EDID_NUMBER, BITS(10, 0, 10), .unit = "Hz" },
	{ "seamless", YES_NO(11, 7) },
};

#define DEPTHS(byte)                                                                               \
	EDID_FLAGS, BITS(byte, 0, 6), .unit = "bits", LIST("16", "14", "12", "10", "8", "6")
#define SUBSAMPLED_DEPTHS(byte)                                                                    \
	EDID_FLAGS, BITS(byte, 0, 5), .unit = "bits", LIST("16", "14", "12", "10", "8")

/* DisplayID 1.3, section 4.11. */
static const struct edid_field interface[] = {
	{ "interface-type", EDID_CHOICE, BITS(3, 4, 4),
	  LIST("analog", "lvds", "tmds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a",
	       "hdmi-b", "mddi", "displayport", "proprietary") },
	{ "links", EDID_NUMBER, BITS(3, 0, 4) },
	{ "interface-version", EDID_DOTTED, BYTE(4), .digits = 4 },
	{ "rgb-depths", DEPTHS(5) },
	{ "ycbcr444-depths", DEPTHS(6) },
	{ "ycbcr422-depths", SUBSAMPLED_DEPTHS(7) },
	{ "protection", EDID_CHOICE, BITS(8, 0, 3), LIST("none", "hdcp", "dtcp", "dpcp") },
	{ "protection-version", EDID_DOTTED, BYTE(9), .digits = 4 },
	{ "spread", EDID_CHOICE, BITS(10, 6, 2), LIST("none", "down", "centre") },
	{ "spread-amount", EDID_NUMBER, BITS(10, 0, 4), .unit = "%", .scale = 0.1, .digits = 1 },
	{ "interface-attributes", EDID_HEX, BITS(11, 0, 16) },
};

/* DisplayID 2.0, section 4.5. */
static const struct edid_field interface_2[] = {
	{ "rgb-depths", DEPTHS(3) },
	{ "ycbcr444-depths", DEPTHS(4) },
	{ "ycbcr422-depths", SUBSAMPLED_DEPTHS(5) },
	{ "ycbcr420-depths", SUBSAMPLED_DEPTHS(6) },
	{ "ycbcr420-min-clock", EDID_NUMBER, BYTE(7), .flags = EDID_QUIET, .unit = "MHz",
	  .scale = 74.25, .digits = 2 },
	{ "audio-rates", EDID_FLAGS, BITS(8, 5, 3), .unit = "kHz", LIST("32", "44.1", "48") },
	{ "colour-spaces", EDID_FLAGS, BYTE(9),
	  LIST(NULL, "bt2020-st2084", "bt2020", "dci-p3", "adobe-rgb", "bt709", "bt601", "srgb") },
	{ "further-colour-spaces", EDID_NUMBER, BITS(11, 0, 3) },
};

/* DisplayID 1.3, section 4.14. */
static const struct edid_field tiles[] = {
	{ "tile-behaviour", EDID_HEX, BYTE(3) },
	{ "h-tiles", EDID_NUMBER, SPLIT(6, 6, 2, 4, 4, 4), .bias = 1 },
	{ "v-tiles", EDID_NUMBER, SPLIT(6, 4, 2, 4, 0, 4), .bias = 1 },
	{ "tile-column", EDID_NUMBER, SPLIT(6, 2, 2, 5, 4, 4) },
	{ "tile-row", EDID_NUMBER, SPLIT(6, 0, 2, 5, 0, 4) },
	{ "tile-width", EDID_NUMBER, BITS(7, 0, 16), .unit = "pixels", .bias = 1 },
	{ "tile-height", EDID_NUMBER, BITS(9, 0, 16), .unit = "lines", .bias = 1 },
	{ "bezels", EDID_DOTTED, BITS(11, 0, 40), .flags = EDID_QUIET | EDID_BIG_ENDIAN,
	  .digits = 8 },
	{ "tile-vendor", EDID_HEX, BITS(16, 0, 24), .flags = EDID_BIG_ENDIAN },
	{ "tile-product", EDID_HEX, BITS(19, 0, 16) },
	{ "tile-serial", EDID_NUMBER, BITS(21, 0, 32) },
};

#define DURATION(byte) EDID_NUMBER, BYTE(byte), .unit = "ms", .scale = 0.25, .digits = 2
#define SYNC_RANGE(n, at)                                                                          \
	{ "sync-flags-" #n, EDID_FLAGS, BYTE(at),                                                  \
	  LIST([2] = "smooth-decrease", "not-seamless", NULL, "adaptive-v-total",                  \
	       "smooth-increase", "native") },                                                     \
		{ "max-increase-" #n, DURATION((at) + 1) },                                        \
		{ "min-rate-" #n, EDID_NUMBER, BYTE((at) + 2), .unit = "Hz" },                     \
		{ "max-rate-" #n, EDID_NUMBER, BITS((at) + 3, 0, 10), .unit = "Hz", .bias = 1 },   \
	{                                                                                          \
		"max-decrease-" #n, DURATION((at) + 5)                                             \
	}

/* Bits 6 to 4 of the revision say by how much a range exceeds six bytes. */
static bool has_plain_ranges(const struct edid_part *part)
{
	return !(part->bytes[1] & 0x70);
}

/* DisplayID 2.1, section 4.9. */
static const struct edid_field adaptive_sync[] = {
	SYNC_RANGE(1, 3),
	SYNC_RANGE(2, 9),
	SYNC_RANGE(3, 15),
	SYNC_RANGE(4, 21),
};

#define OUI                                                                                        \
	{                                                                                          \
		"oui", EDID_HEX, BITS(3, 0, 24), .flags = EDID_BIG_ENDIAN                          \
	}

static const struct edid_field vendor[] = { OUI };

static bool is_vesa(const struct edid_part *part)
{
	return part->bytes[3] == 0x3a && part->bytes[4] == 0x02 && part->bytes[5] == 0x92;
}

/* VESA's own vendor block, as the kernel's drm_edid.c and edid-decode read it. */
static const struct edid_field vesa[] = {
	OUI,
	{ "link", EDID_CHOICE, BITS(6, 0, 3), LIST("edp", "displayport") },
	{ "native-colour-space", YES_NO(6, 7) },
	{ "overlap", EDID_NUMBER, BITS(7, 0, 4), .unit = "pixels" },
	{ "streams", EDID_CHOICE, BITS(7, 5, 2), LIST("1", "2", "4") },
	{ "dsc-bits-per-pixel", EDID_NUMBER, SPLIT(8, 0, 6, 9, 0, 4), .scale = 0.0625,
	  .digits = 4 },
};

const struct edid_detail edid_displayid_details[] = {
	{ EDID_DISPLAYID_PRODUCT, FIELDS(product) },
	{ EDID_DISPLAYID_PRODUCT_2, FIELDS(product) },
	{ EDID_DISPLAYID_PARAMETERS, FIELDS(parameters) },
	{ EDID_DISPLAYID_PARAMETERS_2, FIELDS(parameters_2) },
	{ EDID_DISPLAYID_VESA_TIMINGS, FIELDS(vesa_timings) },
	{ EDID_DISPLAYID_CTA_TIMINGS, FIELDS(cta_timings) },
	{ EDID_DISPLAYID_TIMING_RANGE, FIELDS(timing_range) },
	{ EDID_DISPLAYID_DYNAMIC_RANGE, FIELDS(dynamic_range) },
	{ EDID_DISPLAYID_INTERFACE, FIELDS(interface) },
	{ EDID_DISPLAYID_INTERFACE_2, FIELDS(interface_2) },
	{ EDID_DISPLAYID_TILES, FIELDS(tiles) },
	{ EDID_DISPLAYID_ADAPTIVE_SYNC, FIELDS(adaptive_sync), .when = has_plain_ranges },
	{ EDID_DISPLAYID_VENDOR_2, "VESA", FIELDS(vesa), .when = is_vesa },
	{ EDID_DISPLAYID_VENDOR_2, FIELDS(vendor) },
	{ EDID_DISPLAYID_VENDOR, FIELDS(vendor) },
	{ .block = EDID_NO_BLOCK },
};
