// SPDX-License-Identifier: MIT
/*
 * The table of fields. An image is a list of parts, a part has a layout, and a layout is rows of
 * fields. Decoding, encoding, editing, comparing and JSON all read these rows and nothing else.
 *
 * Every value that a field's bits can hold has a spelling, and bits that no field claims are kept
 * under the key "spare", so that any image survives a trip through text.
 */
#ifndef EDIDFLASH_EDID_LAYOUT_LAYOUT_H
#define EDIDFLASH_EDID_LAYOUT_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/alloc.h"
#include "edid/image.h"

enum edid_kind {
	EDID_NUMBER,  /* raw * scale + bias; names may spell special values */
	EDID_HEX,     /* a number shown in hex */
	EDID_CHOICE,  /* one of the names */
	EDID_FLAGS,   /* a name for each bit, from the top bit down */
	EDID_DOTTED,  /* 1.4, 1.0.0.0: groups of `digits` bits */
	EDID_LETTERS, /* a PNP maker code */
	EDID_MODE,    /* a standard timing: 1280x1024@60 */
	EDID_RATE,    /* a byte, and a flag that adds 255 */
	EDID_TEXT,  /* 13 characters; this kind and the following are tails, runs of whole bytes */
	EDID_BYTES, /* hex */
	EDID_VIDEO_CODES, /* CTA short video descriptors; this kind and the following are lists */
	EDID_NUMBERS,     /* a byte each, to the end of the part or as many as bits[1] counts */
	EDID_POSITIONS,   /* the set bits, counted from 1 */
	EDID_3D_MODES,    /* HDMI's 3D formats of single modes */
};

enum {
	EDID_REQUIRED = 1 << 0, /* a definition must give it */
	EDID_QUIET = 1 << 1,    /* not shown while it holds the layout's default */
	EDID_COMPUTED = 1 << 2, /* a count or length; shown only where it is not what follows */
	EDID_ROUNDED = 1 << 3,  /* the nearest step will do */
	EDID_BIG_ENDIAN = 1 << 4,
	EDID_ALTERNATIVE = 1 << 5, /* `when` picks the spelling shown; any may be given */
	EDID_SIGNED = 1 << 6,      /* in two's complement */
};

/* A run of bits; past eight it goes on in the following bytes. */
struct edid_bits {
	uint8_t byte;
	uint8_t shift;
	uint8_t width;
};

struct edid_part;

struct edid_field {
	const char *key; /* NULL for a length that is never spoken of */
	enum edid_kind kind;
	struct edid_bits bits[2]; /* the high run first */
	unsigned int flags;
	const char *unit;
	double scale; /* 0 is 1 */
	double bias;
	int digits;   /* decimals shown */
	uint32_t min; /* of the raw value */
	uint32_t max; /* 0 is all that fits */
	const char *const *names;
	size_t name_count;
	bool (*when)(const struct edid_part *part);     /* NULL is always */
	size_t (*offset)(const struct edid_part *part); /* added to the bytes in `bits` */
};

struct edid_layout {
	const char *type; /* the value of the key "type", for a layout that is one of a family */
	const struct edid_field *fields;
	size_t field_count;
	uint8_t size;                         /* the least */
	uint8_t max_size;                     /* 0 for a fixed size */
	uint8_t preset[EDID_DESCRIPTOR_SIZE]; /* tags, padding and defaults */
	uint8_t match[11]; /* the bits of preset by which the layout is recognised */
	bool is_timing;
	bool has_details;               /* see block.h */
	const struct edid_layout *item; /* items of this layout follow, as parts of their own */
	const char *item_name;
};

/* The layouts that may stand in one place. The first that matches applies. */
struct edid_family {
	const struct edid_layout *layouts;
	size_t count;
};

struct edid_part {
	char name[64]; /* its section in a definition: "descriptor-2", "extension-1.block-3" */
	const struct edid_family *family; /* NULL where there is no choice */
	const struct edid_layout *layout;
	size_t offset;
	size_t size;
	uint64_t computed; /* what its EDID_COMPUTED field should hold */
	uint8_t revision;  /* of the base block; some fields changed meaning with it */
	uint8_t depth;     /* how many parts hold it: 1 in an extension, 2 in a data block */
	bool holds_blocks; /* a DisplayID block whose CTA blocks follow as parts of their own */
	bool embedded;     /* one of those CTA blocks, or an item in one */
	uint8_t bytes[EDID_BLOCK];
};

/* The base block outside its descriptors. Each of these parts spans the whole block. */
struct edid_base_section {
	const char *name;
	struct edid_layout layout;
};

/* These are also the indexes of an image's first parts, and the first descriptor's follows. */
enum {
	EDID_SECTION_IDENTITY,
	EDID_SECTION_INPUT,
	EDID_SECTION_DISPLAY,
	EDID_SECTION_CHROMATICITY,
	EDID_SECTION_MODES,
	EDID_BASE_SECTIONS,
};

extern const struct edid_base_section edid_base_sections[EDID_BASE_SECTIONS];

extern const struct edid_family edid_descriptors;
extern const struct edid_family edid_extensions;
extern const struct edid_family edid_cta_blocks;
extern const struct edid_family edid_displayid_blocks;

/* The layout of a CTA block that runs past the end of the blocks. */
extern const struct edid_layout *const edid_cta_unparsed;

/* Bytes that follow no rule and end just before a block's checksum. */
extern const struct edid_layout edid_padding;

/* The bits of a standard timing that holds no mode. */
#define EDID_MODE_UNUSED 0x0101

/* Shorthand for the tables. */
#define FIELDS(array) .fields = (array), .field_count = ARRAY_SIZE(array)
#define NAMES(array) .names = (array), .name_count = ARRAY_SIZE(array)
#define LIST(...) NAMES(((const char *const[]){ __VA_ARGS__ }))
#define BITS(byte, shift, width) .bits = { { byte, shift, width } }
#define BYTE(byte) BITS(byte, 0, 8)
#define SPLIT(high, shift, width, ...) .bits = { { high, shift, width }, { __VA_ARGS__ } }
#define YES_NO(byte, bit) EDID_CHOICE, BITS(byte, bit, 1), LIST("no", "yes")
#define POLARITY(byte, bit) EDID_CHOICE, BITS(byte, bit, 1), LIST("negative", "positive")
#define MODE(byte) EDID_MODE, BITS(byte, 0, 16), .flags = EDID_QUIET | EDID_BIG_ENDIAN
#define DATA(byte)                                                                                 \
	{                                                                                          \
		"data", EDID_BYTES, BYTE(byte)                                                     \
	}

/* Ten bits in two places, in steps of 1/1024. E-EDID 1.4, section 3.7. */
#define COORDINATE(high, low, shift)                                                               \
	EDID_NUMBER, SPLIT(high, 0, 8, low, shift, 2), .flags = EDID_ROUNDED, .scale = 1.0 / 1024, \
						       .digits = 4

#define GAMMA(byte)                                                                                \
	EDID_NUMBER, BYTE(byte), .scale = 0.01, .bias = 1, .digits = 2, .max = 254,                \
				 LIST([255] = "undefined")

#endif
