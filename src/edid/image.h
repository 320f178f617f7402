// SPDX-License-Identifier: MIT
/*
 * An EDID as plain bytes, which this program calls an image. It is a base block and any extensions,
 * each of 128 bytes with a checksum at its end. Here are the header, the checksums and the declared
 * length; see VESA E-EDID 1.4, section 2.2.
 */
#ifndef EDIDFLASH_EDID_IMAGE_H
#define EDIDFLASH_EDID_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define EDID_BLOCK ((size_t)128)
#define EDID_MAX_SIZE (256 * EDID_BLOCK)
#define EDID_HEADER_SIZE 8

/* Offsets in the base block. E-EDID 1.4, table 3.1. */
enum {
	EDID_VENDOR = 0x08,
	EDID_PRODUCT = 0x0a,
	EDID_SERIAL = 0x0c,
	EDID_WEEK = 0x10,
	EDID_YEAR = 0x11,
	EDID_VERSION = 0x12,
	EDID_REVISION = 0x13,
	EDID_INPUT = 0x14,
	EDID_CHROMATICITY = 0x19,
	EDID_ESTABLISHED = 0x23,
	EDID_DESCRIPTORS = 0x36,
	EDID_EXTENSIONS = 0x7e,
	EDID_CHECKSUM = 0x7f,
};

#define EDID_DESCRIPTOR_SIZE ((size_t)18)
#define EDID_TEXT_SIZE 13

/* Extension tags. E-EDID 1.4, table 2.7. */
#define EDID_TAG_CTA 0x02
#define EDID_TAG_VTB 0x10
#define EDID_TAG_DISPLAYID 0x70
#define EDID_TAG_MAP 0xf0

/* Where HF-EEODB keeps its count, in the first extension. */
#define EDID_OVERRIDE_COUNT 6

/* The size is a whole number of blocks. The bytes need not be a valid EDID. */
struct edid_image {
	size_t size;
	uint8_t data[EDID_MAX_SIZE];
};

extern const uint8_t edid_header[EDID_HEADER_SIZE];

void edid_image_set(struct edid_image *image, const void *data, size_t size);
void edid_image_copy(struct edid_image *to, const struct edid_image *from);
bool edid_image_equal(const struct edid_image *a, const struct edid_image *b);

/* Whether the image begins with these bytes; false if there are none. */
bool edid_image_starts_with(const struct edid_image *image, const uint8_t *data, size_t size);

/* The sum of the bytes; zero for a block whose checksum holds. */
uint8_t edid_sum(const uint8_t *data, size_t size);
void edid_set_checksum(uint8_t block[static 128]);

/* How many of the header's eight bytes are right. */
int edid_header_score(const uint8_t block[static 128]);

/* Whether the checksum holds once the header is taken as right. */
bool edid_sum_holds_with_header(const uint8_t block[static 128]);

/* Whether the header is whole and the checksum holds. */
bool edid_base_valid(const uint8_t block[static 128]);

/* Where a DisplayID block keeps its section's checksum, or 0 if that lies outside it. */
size_t edid_displayid_checksum_at(const uint8_t block[static 128]);

/* The number of extensions that an HF-EEODB in this first extension declares, or 0. */
size_t edid_override_count(const uint8_t cta[static 128]);

/* The length that byte 126 declares, or that an HF-EEODB within size (128 or more) raises it to. */
size_t edid_declared_size(const uint8_t *data, size_t size);

#endif
