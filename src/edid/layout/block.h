// SPDX-License-Identifier: MIT
/*
 * Which CTA-861 or DisplayID data block a part is, and that block's details. Several layouts hold
 * their payload as hex under the key "data". A detail is further rows that name those same bytes
 * for one kind of block, such as AMD's among the vendors' blocks.
 */
#ifndef EDIDFLASH_EDID_LAYOUT_BLOCK_H
#define EDIDFLASH_EDID_LAYOUT_BLOCK_H

#include "edid/layout/layout.h"

#define EDID_CTA_TAG(tag) (0x100 | (tag))
#define EDID_CTA_EXTENDED_TAG(tag) (0x200 | (tag))
#define EDID_DISPLAYID_TAG(tag) (0x300 | (tag))

enum edid_block {
	EDID_NO_BLOCK, /* the part is not a data block */

	/* Vendors' blocks, told apart by their OUI. */
	EDID_CTA_HDMI,
	EDID_CTA_HDMI_FORUM, /* as a vendor's block or as a sink capability block */
	EDID_CTA_FREESYNC,
	EDID_CTA_DOLBY_VISION,
	EDID_CTA_HDR10_PLUS,
	EDID_CTA_DOLBY_AUDIO,

	/* CTA-861-H, tables 58 and 60. */
	EDID_CTA_RESERVED = EDID_CTA_TAG(0),
	EDID_CTA_AUDIO,
	EDID_CTA_VIDEO,
	EDID_CTA_VENDOR,
	EDID_CTA_SPEAKERS,
	EDID_CTA_VIDEO_FORMAT = EDID_CTA_TAG(6),
	EDID_CTA_VIDEO_CAPABILITY = EDID_CTA_EXTENDED_TAG(0),
	EDID_CTA_VENDOR_VIDEO,
	EDID_CTA_COLORIMETRY = EDID_CTA_EXTENDED_TAG(5),
	EDID_CTA_HDR_STATIC,
	EDID_CTA_HDR_DYNAMIC,
	EDID_CTA_NATIVE_RESOLUTION,
	EDID_CTA_PREFERENCE = EDID_CTA_EXTENDED_TAG(13),
	EDID_CTA_420_VIDEO,
	EDID_CTA_420_MAP,
	EDID_CTA_VENDOR_AUDIO = EDID_CTA_EXTENDED_TAG(17),
	EDID_CTA_HDMI_AUDIO,
	EDID_CTA_ROOM,
	EDID_CTA_SPEAKER_LOCATION,
	EDID_CTA_TYPE_7 = EDID_CTA_EXTENDED_TAG(34),
	EDID_CTA_TYPE_8,
	EDID_CTA_TYPE_10 = EDID_CTA_EXTENDED_TAG(42),
	EDID_CTA_EXTENSION_OVERRIDE = EDID_CTA_EXTENDED_TAG(120),
	EDID_CTA_SINK_CAPABILITY,

	/* DisplayID 1.3, table 4-1, and 2.0, table 4-1. */
	EDID_DISPLAYID_PRODUCT = EDID_DISPLAYID_TAG(0x00),
	EDID_DISPLAYID_PARAMETERS,
	EDID_DISPLAYID_TYPE_1 = EDID_DISPLAYID_TAG(0x03),
	EDID_DISPLAYID_TYPE_2,
	EDID_DISPLAYID_TYPE_3,
	EDID_DISPLAYID_TYPE_4,
	EDID_DISPLAYID_VESA_TIMINGS,
	EDID_DISPLAYID_CTA_TIMINGS,
	EDID_DISPLAYID_TIMING_RANGE,
	EDID_DISPLAYID_INTERFACE = EDID_DISPLAYID_TAG(0x0f),
	EDID_DISPLAYID_TYPE_5 = EDID_DISPLAYID_TAG(0x11),
	EDID_DISPLAYID_TILES,
	EDID_DISPLAYID_TYPE_6,
	EDID_DISPLAYID_PRODUCT_2 = EDID_DISPLAYID_TAG(0x20),
	EDID_DISPLAYID_PARAMETERS_2,
	EDID_DISPLAYID_TYPE_7,
	EDID_DISPLAYID_TYPE_8,
	EDID_DISPLAYID_TYPE_9,
	EDID_DISPLAYID_DYNAMIC_RANGE,
	EDID_DISPLAYID_INTERFACE_2,
	EDID_DISPLAYID_TYPE_10 = EDID_DISPLAYID_TAG(0x2a),
	EDID_DISPLAYID_ADAPTIVE_SYNC,
	EDID_DISPLAYID_VENDOR_2 = EDID_DISPLAYID_TAG(0x7e),
	EDID_DISPLAYID_VENDOR,
	EDID_DISPLAYID_CTA = EDID_DISPLAYID_TAG(0x81),
};

struct edid_detail {
	enum edid_block block;
	const char *title; /* NULL where the block's type or tag says it all */
	const struct edid_field *fields;
	size_t field_count;
	bool (*when)(const struct edid_part *part); /* NULL is always */
};

/* Each list ends with EDID_NO_BLOCK. The first detail that fits a part applies. */
extern const struct edid_detail edid_cta_details[];
extern const struct edid_detail edid_hdmi_details[];
extern const struct edid_detail edid_displayid_details[];

/* Where the lists in an HDMI block begin, which depends on the latencies before them. */
size_t edid_hdmi_3d_modes_at(const struct edid_part *part);

#endif
