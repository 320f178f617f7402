// SPDX-License-Identifier: MIT
/* The first bytes of each kind of extension block. */
#include "edid/layout/layout.h"

/* CTA-861-G, section 7.5. */
static const struct edid_field cta[] = {
	{ "revision", EDID_NUMBER, BYTE(1) },
	{ "descriptor-offset", EDID_NUMBER, BYTE(2), .flags = EDID_COMPUTED },
	{ "underscan", YES_NO(3, 7) },
	{ "basic-audio", YES_NO(3, 6) },
	{ "ycbcr444", YES_NO(3, 5) },
	{ "ycbcr422", YES_NO(3, 4) },
	{ "native-timings", EDID_NUMBER, BITS(3, 0, 4) },
};

/* DisplayID 1.3 and 2.0, section 2. */
static const struct edid_field displayid[] = {
	{ "version", EDID_DOTTED, BYTE(1), .digits = 4 },
	{ "section-length", EDID_NUMBER, BYTE(2), .flags = EDID_COMPUTED, .unit = "bytes" },
	{ "product-type", EDID_NUMBER, BYTE(3) },
	{ "further-sections", EDID_NUMBER, BYTE(4), .flags = EDID_QUIET },
};

/* VESA VTB-EXT, release A. Its CVT and standard timings are kept as padding. */
static const struct edid_field vtb[] = {
	{ "revision", EDID_NUMBER, BYTE(1) },
	{ "detailed-count", EDID_NUMBER, BYTE(2), .flags = EDID_COMPUTED },
	{ "cvt-count", EDID_NUMBER, BYTE(3) },
	{ "standard-count", EDID_NUMBER, BYTE(4) },
};

/* E-EDID 1.4, table 2.7. */
static const char *const tags[] = {
	[0x20] = "edid-2",
	[0x40] = "display-information",
	[0x50] = "localised-strings",
	[0x60] = "packet-video-link",
	[0xf0] = "block-map",
	[0xff] = "maker",
};

static const struct edid_field other[] = {
	{ "tag", EDID_CHOICE, BYTE(0), .flags = EDID_REQUIRED, NAMES(tags) },
	DATA(1),
};

static const struct edid_layout layouts[] = {
	{ "cta", FIELDS(cta), .size = 4, .preset = { EDID_TAG_CTA, 3 }, .match = { 0xff } },
	{ "displayid", FIELDS(displayid), .size = 5, .preset = { EDID_TAG_DISPLAYID, 0x13 },
	  .match = { 0xff } },
	{ "vtb", FIELDS(vtb), .size = 5, .preset = { EDID_TAG_VTB, 1 }, .match = { 0xff } },
	{ "other", FIELDS(other), .size = EDID_CHECKSUM },
};

const struct edid_family edid_extensions = { layouts, ARRAY_SIZE(layouts) };

static const struct edid_field padding[] = { DATA(0) };

const struct edid_layout edid_padding = { FIELDS(padding), .size = 1, .max_size = 123 };
