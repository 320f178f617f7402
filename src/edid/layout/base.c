// SPDX-License-Identifier: MIT
/* The base block's fields. Section numbers are those of VESA E-EDID 1.4. */
#include "edid/layout/layout.h"

static bool is_digital(const struct edid_part *part)
{
	return part->bytes[EDID_INPUT] & 0x80;
}

static bool is_analog(const struct edid_part *part)
{
	return !is_digital(part);
}

static bool is_digital_1_4(const struct edid_part *part)
{
	return is_digital(part) && part->revision >= 4;
}

static bool is_digital_1_3(const struct edid_part *part)
{
	return is_digital(part) && part->revision < 4;
}

static bool has_colour_type(const struct edid_part *part)
{
	return !is_digital_1_4(part);
}

static bool is_landscape(const struct edid_part *part)
{
	return part->revision >= 4 && part->bytes[0x15] && !part->bytes[0x16];
}

static bool is_portrait(const struct edid_part *part)
{
	return part->revision >= 4 && !part->bytes[0x15] && part->bytes[0x16];
}

static bool has_size(const struct edid_part *part)
{
	return !is_landscape(part) && !is_portrait(part);
}

/* Sections 3.4, 3.5 and 3.11. */
static const struct edid_field identity[] = {
	{ "vendor", EDID_LETTERS, SPLIT(0x08, 0, 7, 0x09, 0, 8), .flags = EDID_REQUIRED },
	{ "vendor-top-bit", YES_NO(0x08, 7), .flags = EDID_QUIET },
	{ "product", EDID_HEX, BITS(0x0a, 0, 16), .flags = EDID_REQUIRED },
	{ "serial", EDID_NUMBER, BITS(0x0c, 0, 32) },
	{ "week", EDID_NUMBER, BYTE(0x10), .max = 54, LIST([255] = "model-year") },
	{ "year", EDID_NUMBER, BYTE(0x11), .bias = 1990 },
	{ "version", EDID_DOTTED, BITS(0x12, 0, 16), .flags = EDID_BIG_ENDIAN, .digits = 8 },
	{ "extensions", EDID_NUMBER, BYTE(0x7e), .flags = EDID_COMPUTED },
};

#define LATER_INTERFACES "hdmi-a", "hdmi-b", "mddi", "displayport"

/* Section 3.6.1. Some 1.3 displays fill in the bits that only 1.4 defines. */
static const struct edid_field input[] = {
	{ "signal", EDID_CHOICE, BITS(0x14, 7, 1), LIST("analog", "digital") },
	{ "bit-depth", EDID_CHOICE, BITS(0x14, 4, 3), .flags = EDID_QUIET,
	  LIST("undefined", "6", "8", "10", "12", "14", "16"), .when = is_digital },
	{ "interface", EDID_CHOICE, BITS(0x14, 0, 4), .flags = EDID_QUIET,
	  LIST("undefined", "dvi", LATER_INTERFACES), .when = is_digital_1_4 },
	{ "interface", EDID_CHOICE, BITS(0x14, 0, 4), .flags = EDID_QUIET,
	  LIST("undefined", "dfp", LATER_INTERFACES), .when = is_digital_1_3 },
	{ "levels", EDID_CHOICE, BITS(0x14, 5, 2), .unit = "V",
	  LIST("0.700/0.300", "0.714/0.286", "1.000/0.400", "0.700/0.000"), .when = is_analog },
	{ "blank-to-black", YES_NO(0x14, 4), .when = is_analog },
	{ "sync-types", EDID_FLAGS, BITS(0x14, 0, 4),
	  LIST("separate", "composite", "on-green", "serrated"), .when = is_analog },
};

#define ASPECT                                                                                     \
	.flags = EDID_ALTERNATIVE | EDID_ROUNDED, .scale = 0.01, .bias = 0.99, .digits = 2,        \
	.min = 1, .max = 255

/* Sections 3.6.2 to 3.6.4. An aspect is the long side over the short one. */
static const struct edid_field display[] = {
	{ "width-cm", EDID_NUMBER, BYTE(0x15), .flags = EDID_ALTERNATIVE, .when = has_size },
	{ "height-cm", EDID_NUMBER, BYTE(0x16), .flags = EDID_ALTERNATIVE, .when = has_size },
	{ "landscape-aspect", EDID_NUMBER, SPLIT(0x16, 0, 8, 0x15, 0, 8), ASPECT,
	  .when = is_landscape },
	{ "portrait-aspect", EDID_NUMBER, SPLIT(0x15, 0, 8, 0x16, 0, 8), ASPECT,
	  .when = is_portrait },
	{ "gamma", GAMMA(0x17) },
	{ "power-states", EDID_FLAGS, BITS(0x18, 5, 3), LIST("standby", "suspend", "off") },
	{ "colour-type", EDID_CHOICE, BITS(0x18, 3, 2),
	  LIST("monochrome", "rgb", "non-rgb", "undefined"), .when = has_colour_type },
	{ "encodings", EDID_CHOICE, BITS(0x18, 3, 2),
	  LIST("rgb", "rgb+ycbcr444", "rgb+ycbcr422", "rgb+ycbcr444+ycbcr422"),
	  .when = is_digital_1_4 },
	{ "srgb", YES_NO(0x18, 2) },
	{ "preferred-timing", YES_NO(0x18, 1) },
	{ "continuous-frequency", YES_NO(0x18, 0) },
};

/* Section 3.7. */
static const struct edid_field chromaticity[] = {
	{ "red-x", COORDINATE(0x1b, 0x19, 6) },   { "red-y", COORDINATE(0x1c, 0x19, 4) },
	{ "green-x", COORDINATE(0x1d, 0x19, 2) }, { "green-y", COORDINATE(0x1e, 0x19, 0) },
	{ "blue-x", COORDINATE(0x1f, 0x1a, 6) },  { "blue-y", COORDINATE(0x20, 0x1a, 4) },
	{ "white-x", COORDINATE(0x21, 0x1a, 2) }, { "white-y", COORDINATE(0x22, 0x1a, 0) },
};

static const char *const established[] = {
	"720x400@70",  "720x400@88",  "640x480@60",  "640x480@67",   "640x480@72",  "640x480@75",
	"800x600@56",  "800x600@60",  "800x600@72",  "800x600@75",   "832x624@75",  "1024x768i@87",
	"1024x768@60", "1024x768@70", "1024x768@75", "1280x1024@75", "1152x870@75",
};

/* Sections 3.8 and 3.9. */
static const struct edid_field modes[] = {
	{ "established", EDID_FLAGS, BITS(0x23, 7, 17), .flags = EDID_BIG_ENDIAN,
	  NAMES(established) },
	{ "maker-modes", EDID_HEX, BITS(0x25, 0, 7), .flags = EDID_QUIET },
	{ "standard-1", MODE(0x26) },
	{ "standard-2", MODE(0x28) },
	{ "standard-3", MODE(0x2a) },
	{ "standard-4", MODE(0x2c) },
	{ "standard-5", MODE(0x2e) },
	{ "standard-6", MODE(0x30) },
	{ "standard-7", MODE(0x32) },
	{ "standard-8", MODE(0x34) },
};

const struct edid_base_section edid_base_sections[EDID_BASE_SECTIONS] = {
	{ "identity", { FIELDS(identity), .size = EDID_BLOCK } },
	{ "input", { FIELDS(input), .size = EDID_BLOCK } },
	{ "display", { FIELDS(display), .size = EDID_BLOCK } },
	{ "chromaticity", { FIELDS(chromaticity), .size = EDID_BLOCK } },
	{ "modes", { FIELDS(modes), .size = EDID_BLOCK } },
};
