// SPDX-License-Identifier: MIT
/* DisplayID data blocks: type I timings of version 1.3 (section 4.4.1), type VII of 2.0 (4.3.1). */
#include "edid/layout/layout.h"

#define LENGTH                                                                                     \
	{                                                                                          \
		NULL, EDID_NUMBER, BYTE(2), .flags = EDID_COMPUTED                                 \
	}
#define COUNT(byte, width, what)                                                                   \
	EDID_NUMBER, BITS(byte, 0, width), .flags = EDID_REQUIRED, .unit = (what), .bias = 1

#define CLOCK(step, decimals)                                                                      \
	{                                                                                          \
		"clock", EDID_NUMBER, BITS(0, 0, 24), .flags = EDID_REQUIRED, .unit = "MHz",       \
						      .scale = (step), .bias = (step),             \
						      .digits = (decimals)                         \
	}

static const char *const aspects[] = { "1:1",   "5:4",   "4:3",     "15:9",     "16:9",
				       "16:10", "64:27", "256:135", "undefined" };

#define TIMING                                                                                     \
	{ "h-active", COUNT(4, 16, "pixels") }, { "h-blanking", COUNT(6, 16, "pixels") },          \
		{ "h-front-porch", COUNT(8, 15, "pixels") },                                       \
		{ "h-sync-width", COUNT(10, 16, "pixels") },                                       \
		{ "v-active", COUNT(12, 16, "lines") }, { "v-blanking", COUNT(14, 16, "lines") },  \
		{ "v-front-porch", COUNT(16, 15, "lines") },                                       \
		{ "v-sync-width", COUNT(18, 16, "lines") }, { "h-polarity", POLARITY(9, 7) },      \
		{ "v-polarity", POLARITY(17, 7) },                                                 \
		{ "aspect", EDID_CHOICE, BITS(3, 0, 4), NAMES(aspects) },                          \
		{ "preferred", YES_NO(3, 7) },                                                     \
		{ "interlaced", YES_NO(3, 4), .flags = EDID_QUIET },                               \
	{                                                                                          \
		"stereo", EDID_CHOICE, BITS(3, 5, 2), .flags = EDID_QUIET,                         \
						      LIST("none", "always", "optional")           \
	}

static const struct edid_field type_1[] = { CLOCK(0.01, 2), TIMING };
static const struct edid_field type_7[] = { CLOCK(0.001, 3), TIMING, DATA(20) };

static const struct edid_layout type_1_item = { FIELDS(type_1), .size = 20, .preset = { [3] = 8 },
						.is_timing = true };
static const struct edid_layout type_7_item = { FIELDS(type_7), .size = 20, .preset = { [3] = 8 },
						.is_timing = true };
static const struct edid_layout long_item = { FIELDS(type_7), .size = 21, .preset = { [3] = 8 },
					      .is_timing = true };

static const struct edid_field timings[] = {
	LENGTH,
	{ "revision", EDID_NUMBER, BITS(1, 0, 3) },
	{ "dsc-pass-through", YES_NO(1, 3), .flags = EDID_QUIET },
};

static const char *const tags[] = {
	[0x00] = "product",
	[0x01] = "display-parameters",
	[0x02] = "colour",
	[0x03] = "type-1-timings",
	[0x04] = "type-2-timings",
	[0x05] = "type-3-timings",
	[0x06] = "type-4-timings",
	[0x07] = "vesa-timings",
	[0x08] = "cta-timings",
	[0x09] = "timing-range",
	[0x0a] = "serial-text",
	[0x0b] = "text",
	[0x0c] = "device",
	[0x0d] = "power-sequence",
	[0x0e] = "transfer",
	[0x0f] = "interface",
	[0x10] = "stereo",
	[0x11] = "type-5-timings",
	[0x12] = "tiles",
	[0x13] = "type-6-timings",
	[0x20] = "product-v2",
	[0x21] = "display-parameters-v2",
	[0x22] = "type-7-timings",
	[0x23] = "type-8-timings",
	[0x24] = "type-9-timings",
	[0x25] = "dynamic-range",
	[0x26] = "interface-features",
	[0x27] = "stereo-v2",
	[0x28] = "tiles-v2",
	[0x29] = "container-id",
	[0x2a] = "type-10-timings",
	[0x2b] = "adaptive-sync",
	[0x7e] = "vendor-v2",
	[0x7f] = "vendor",
	[0x81] = "cta",
};

static const struct edid_field other[] = {
	LENGTH,
	{ "tag", EDID_CHOICE, BYTE(0), .flags = EDID_REQUIRED, NAMES(tags) },
	{ "revision", EDID_NUMBER, BYTE(1) },
	DATA(3),
};

#define SIZES .size = 3, .max_size = 122
#define TIMINGS(layout) FIELDS(timings), SIZES, .item = &(layout), .item_name = "timing"

/* In a type VII block, bits 6 to 4 of the revision say by how much a timing exceeds 20 bytes. */
static const struct edid_layout layouts[] = {
	{ "type-1-timings", TIMINGS(type_1_item), .preset = { 0x03 }, .match = { 0xff } },
	{ "type-7-timings", TIMINGS(type_7_item), .preset = { 0x22 }, .match = { 0xff, 0x70 } },
	{ "type-7-long-timings", TIMINGS(long_item), .preset = { 0x22, 0x10 },
	  .match = { 0xff, 0x70 } },
	{ "other", FIELDS(other), SIZES, .has_details = true },
};

const struct edid_family edid_displayid_blocks = { layouts, ARRAY_SIZE(layouts) };
