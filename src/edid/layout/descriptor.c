// SPDX-License-Identifier: MIT
/* The 18-byte descriptors. Section numbers are those of VESA E-EDID 1.4. */
#include "edid/layout/layout.h"

static bool has_separate_sync(const struct edid_part *part)
{
	return (part->bytes[17] & 0x18) == 0x18;
}

static bool has_composite_sync(const struct edid_part *part)
{
	return !has_separate_sync(part);
}

static bool has_digital_sync(const struct edid_part *part)
{
	return part->bytes[17] & 0x10;
}

static bool has_analog_sync(const struct edid_part *part)
{
	return !has_digital_sync(part);
}

static bool is_1_4(const struct edid_part *part)
{
	return part->revision >= 4;
}

static bool is_1_3(const struct edid_part *part)
{
	return part->revision < 4;
}

#define PIXELS .flags = EDID_REQUIRED, .unit = "pixels"
#define LINES .flags = EDID_REQUIRED, .unit = "lines"

/* Section 3.10.2. A clock of zero would make it a display descriptor. */
static const struct edid_field timing[] = {
	{ "clock", EDID_NUMBER, BITS(0, 0, 16), .flags = EDID_REQUIRED, .unit = "MHz",
	  .scale = 0.01, .digits = 2, .min = 1 },
	{ "h-active", EDID_NUMBER, SPLIT(4, 4, 4, 2, 0, 8), PIXELS },
	{ "h-blanking", EDID_NUMBER, SPLIT(4, 0, 4, 3, 0, 8), PIXELS },
	{ "h-front-porch", EDID_NUMBER, SPLIT(11, 6, 2, 8, 0, 8), PIXELS },
	{ "h-sync-width", EDID_NUMBER, SPLIT(11, 4, 2, 9, 0, 8), PIXELS },
	{ "v-active", EDID_NUMBER, SPLIT(7, 4, 4, 5, 0, 8), LINES },
	{ "v-blanking", EDID_NUMBER, SPLIT(7, 0, 4, 6, 0, 8), LINES },
	{ "v-front-porch", EDID_NUMBER, SPLIT(11, 2, 2, 10, 4, 4), LINES },
	{ "v-sync-width", EDID_NUMBER, SPLIT(11, 0, 2, 10, 0, 4), LINES },
	{ "width-mm", EDID_NUMBER, SPLIT(14, 4, 4, 12, 0, 8) },
	{ "height-mm", EDID_NUMBER, SPLIT(14, 0, 4, 13, 0, 8) },
	{ "h-border", EDID_NUMBER, BYTE(15), .flags = EDID_QUIET, .unit = "pixels" },
	{ "v-border", EDID_NUMBER, BYTE(16), .flags = EDID_QUIET, .unit = "lines" },
	{ "interlaced", YES_NO(17, 7), .flags = EDID_QUIET },
	{ "stereo", EDID_CHOICE, SPLIT(17, 5, 2, 17, 0, 1), .flags = EDID_QUIET,
	  LIST("none", "none-bit-0", "field-right", "lines-right", "field-left", "lines-left",
	       "four-way", "side-by-side") },
	{ "sync", EDID_CHOICE, BITS(17, 3, 2),
	  LIST("analog-composite", "bipolar-analog-composite", "digital-composite",
	       "digital-separate") },
	{ "h-polarity", POLARITY(17, 1), .when = has_digital_sync },
	{ "v-polarity", POLARITY(17, 2), .when = has_separate_sync },
	{ "serrations", YES_NO(17, 2), .when = has_composite_sync },
	{ "sync-on-rgb", YES_NO(17, 1), .when = has_analog_sync },
};

/* Sections 3.10.3.1, 3.10.3.2 and 3.10.3.4. */
static const struct edid_field text[] = {
	{ "text", EDID_TEXT, BYTE(5), .flags = EDID_REQUIRED },
};

/* Section 3.10.3.3. The offsets of 255 came with 1.4. */
#define RATE(key, byte, bit, hertz)                                                                \
	{ key,                                                                                     \
	  EDID_RATE,                                                                               \
	  SPLIT(4, bit, 1, byte, 0, 8),                                                            \
	  .flags = EDID_REQUIRED,                                                                  \
	  .unit = (hertz),                                                                         \
	  .when = is_1_4 },                                                                        \
	{                                                                                          \
		key, EDID_NUMBER, BYTE(byte), .flags = EDID_REQUIRED, .unit = (hertz),             \
					      .when = is_1_3                                       \
	}

#define RANGES                                                                                     \
	RATE("min-v-rate", 5, 0, "Hz"), RATE("max-v-rate", 6, 1, "Hz"),                            \
		RATE("min-h-rate", 7, 2, "kHz"), RATE("max-h-rate", 8, 3, "kHz"),                  \
	{                                                                                          \
		"max-clock", EDID_NUMBER, BYTE(9), .flags = EDID_REQUIRED, .unit = "MHz",          \
						   .scale = 10                                     \
	}

static const struct edid_field ranges[] = {
	RANGES,
	{ "formula", EDID_CHOICE, BYTE(10), LIST("default-gtf", "none") },
};

static const struct edid_field ranges_gtf[] = {
	RANGES,
	{ "gtf-start", EDID_NUMBER, BYTE(12), .unit = "kHz", .scale = 2 },
	{ "gtf-c", EDID_NUMBER, BYTE(13), .unit = "%", .scale = 0.5, .digits = 1 },
	{ "gtf-m", EDID_NUMBER, BITS(14, 0, 16), .unit = "%/kHz" },
	{ "gtf-k", EDID_NUMBER, BYTE(16) },
	{ "gtf-j", EDID_NUMBER, BYTE(17), .unit = "%", .scale = 0.5, .digits = 1 },
};

static const char *const aspects[] = { "4:3", "16:9", "16:10", "5:4", "15:9" };

static const struct edid_field ranges_cvt[] = {
	RANGES,
	{ "cvt-version", EDID_DOTTED, BYTE(11), .digits = 4 },
	{ "clock-reduction", EDID_NUMBER, BITS(12, 2, 6), .unit = "MHz", .scale = 0.25,
	  .digits = 2 },
	{ "max-h-active", EDID_NUMBER, SPLIT(12, 0, 2, 13, 0, 8), .unit = "pixels", .scale = 8 },
	{ "aspects", EDID_FLAGS, BITS(14, 3, 5), NAMES(aspects) },
	{ "preferred-aspect", EDID_CHOICE, BITS(15, 5, 3), NAMES(aspects) },
	{ "blanking", EDID_FLAGS, BITS(15, 3, 2), LIST("reduced", "standard") },
	{ "scaling", EDID_FLAGS, BITS(16, 4, 4),
	  LIST("h-shrink", "h-stretch", "v-shrink", "v-stretch") },
	{ "preferred-rate", EDID_NUMBER, BYTE(17), .unit = "Hz" },
};

/* Section 3.10.3.5. */
static const struct edid_field white_points[] = {
	{ "index-1", EDID_NUMBER, BYTE(5) },  { "x-1", COORDINATE(7, 6, 2) },
	{ "y-1", COORDINATE(8, 6, 0) },       { "gamma-1", GAMMA(9) },
	{ "index-2", EDID_NUMBER, BYTE(10) }, { "x-2", COORDINATE(12, 11, 2) },
	{ "y-2", COORDINATE(13, 11, 0) },     { "gamma-2", GAMMA(14) },
};

/* Section 3.10.3.6. */
static const struct edid_field standard_modes[] = {
	{ "standard-1", MODE(5) },  { "standard-2", MODE(7) },  { "standard-3", MODE(9) },
	{ "standard-4", MODE(11) }, { "standard-5", MODE(13) }, { "standard-6", MODE(15) },
};

#define COEFFICIENT(byte)                                                                          \
	EDID_NUMBER, BITS(byte, 0, 16), .flags = EDID_SIGNED, .scale = 0.01, .digits = 2

/* Section 3.10.3.7. */
static const struct edid_field colour_management[] = {
	{ "revision", EDID_NUMBER, BYTE(5) }, { "red-a3", COEFFICIENT(6) },
	{ "red-a2", COEFFICIENT(8) },         { "green-a3", COEFFICIENT(10) },
	{ "green-a2", COEFFICIENT(12) },      { "blue-a3", COEFFICIENT(14) },
	{ "blue-a2", COEFFICIENT(16) },
};

#define CVT_CODE(n, byte)                                                                          \
	{ "lines-" #n,         EDID_NUMBER, SPLIT((byte) + 1, 4, 4, byte, 0, 8),                   \
	  .flags = EDID_QUIET, .scale = 2,  .bias = 2 },                                           \
		{ "aspect-" #n, EDID_CHOICE, BITS((byte) + 1, 2, 2), .flags = EDID_QUIET,          \
		  LIST("4:3", "16:9", "16:10", "15:9") },                                          \
		{ "preferred-rate-" #n, EDID_CHOICE, BITS((byte) + 2, 5, 2), .flags = EDID_QUIET,  \
		  LIST("50", "60", "75", "85") },                                                  \
	{                                                                                          \
		"rates-" #n, EDID_FLAGS, BITS((byte) + 2, 0, 5),                                   \
			.flags = EDID_QUIET, LIST("50", "60", "75", "85", "60-reduced")            \
	}

/* Section 3.10.3.8. */
static const struct edid_field cvt_codes[] = {
	{ "revision", EDID_NUMBER, BYTE(5) },
	CVT_CODE(1, 6),
	CVT_CODE(2, 9),
	CVT_CODE(3, 12),
	CVT_CODE(4, 15),
};

/* Section 3.10.3.9; "r" marks reduced blanking. */
static const char *const established_3[] = {
	"640x350@85",    "640x400@85",    "720x400@85",   "640x480@85",    "848x480@60",
	"800x600@85",    "1024x768@85",   "1152x864@75",  "1280x768@60r",  "1280x768@60",
	"1280x768@75",   "1280x768@85",   "1280x960@60",  "1280x960@85",   "1280x1024@60",
	"1280x1024@85",  "1360x768@60",   "1440x900@60r", "1440x900@60",   "1440x900@75",
	"1440x900@85",   "1400x1050@60r", "1400x1050@60", "1400x1050@75",  "1400x1050@85",
	"1680x1050@60r", "1680x1050@60",  "1680x1050@75", "1680x1050@85",  "1600x1200@60",
	"1600x1200@65",  "1600x1200@70",  "1600x1200@75", "1600x1200@85",  "1792x1344@60",
	"1792x1344@75",  "1856x1392@60",  "1856x1392@75", "1920x1200@60r", "1920x1200@60",
	"1920x1200@75",  "1920x1200@85",  "1920x1440@60", "1920x1440@75",
};

static const struct edid_field established_modes[] = {
	{ "revision", EDID_NUMBER, BYTE(5) },
	{ "established", EDID_FLAGS, BITS(6, 4, 44), .flags = EDID_BIG_ENDIAN,
	  NAMES(established_3) },
};

/* Section 3.10.3.12. */
static const struct edid_field maker[] = {
	{ "tag", EDID_HEX, BITS(3, 0, 4) },
	DATA(5),
};

static const struct edid_field reserved[] = {
	{ "tag", EDID_HEX, BYTE(3), .flags = EDID_REQUIRED },
	DATA(5),
};

#define EMPTY_TEXT(tag)                                                                            \
	.preset = { [3] = (tag), [5] = '\n', ' ', ' ', ' ', ' ', ' ',                              \
		    ' ',         ' ',        ' ', ' ', ' ', ' ', ' ' }
#define SIZE .size = EDID_DESCRIPTOR_SIZE
#define BY_TAG SIZE, .match = { 0xff, 0xff, 0, 0xff }
#define BY_FORMULA SIZE, .match = { 0xff, 0xff, 0, 0xff, [10] = 0xff }

static const struct edid_layout layouts[] = {
	{ "serial-text", FIELDS(text), BY_TAG, EMPTY_TEXT(0xff) },
	{ "text", FIELDS(text), BY_TAG, EMPTY_TEXT(0xfe) },
	{ "name", FIELDS(text), BY_TAG, EMPTY_TEXT(0xfc) },
	{ "range-limits-gtf", FIELDS(ranges_gtf), BY_FORMULA,
	  .preset = { [3] = 0xfd, [10] = 0x02 } },
	{ "range-limits-cvt", FIELDS(ranges_cvt), BY_FORMULA,
	  .preset = { [3] = 0xfd, [10] = 0x04, 0x11 } },
	{ "range-limits", FIELDS(ranges), BY_TAG,
	  .preset = { [3] = 0xfd, [11] = '\n', ' ', ' ', ' ', ' ', ' ', ' ' } },
	{ "white-points", FIELDS(white_points), BY_TAG,
	  .preset = { [3] = 0xfb, [15] = '\n', ' ', ' ' } },
	{ "standard-modes", FIELDS(standard_modes), BY_TAG,
	  .preset = { [3] = 0xfa, [5] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, '\n' } },
	{ "colour-management", FIELDS(colour_management), BY_TAG,
	  .preset = { [3] = 0xf9, [5] = 3 } },
	{ "cvt-codes", FIELDS(cvt_codes), BY_TAG, .preset = { [3] = 0xf8, [5] = 1 } },
	{ "established-modes", FIELDS(established_modes), BY_TAG,
	  .preset = { [3] = 0xf7, [5] = 10 } },
	{ "dummy", BY_TAG, .preset = { [3] = 0x10 } },
	{ "maker", FIELDS(maker), SIZE, .match = { 0xff, 0xff, 0, 0xf0 } },
	{ "reserved", FIELDS(reserved), SIZE, .match = { 0xff, 0xff } },
	{ "timing", FIELDS(timing), SIZE, .preset = { 1, [17] = 0x18 }, .is_timing = true },
};

const struct edid_family edid_descriptors = { layouts, ARRAY_SIZE(layouts) };
