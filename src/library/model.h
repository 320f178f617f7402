// SPDX-License-Identifier: MIT
/*
 * Tells an EDID's two kinds of bytes apart. The unit's own bytes differ from one display to the
 * next: serial numbers, serial texts and the date, with the checksums that depend on them. All
 * others are the model's bytes, and two EDIDs that agree in those are twins.
 */
#ifndef EDIDFLASH_LIBRARY_MODEL_H
#define EDIDFLASH_LIBRARY_MODEL_H

#include "edid/image.h"

enum own_kind {
	OWN_NONE, /* a model's byte, or a checksum */
	OWN_SERIAL,
	OWN_DATE,
	OWN_TEXT,
};

/* In which of the base block's own bytes a model's units are known or likely to differ. */
enum {
	MODEL_SERIAL_VARIES = 1 << 0,
	MODEL_DATE_VARIES = 1 << 1,
};

/* Give each byte of a block its enum own_kind. `number` is the block's, from 0. */
void model_mark_own(const uint8_t block[static 128], size_t number, uint8_t own[static 128]);

/* Make the twin's block into this unit's: its own bytes and its stored checksum go in. */
void model_with_own(const uint8_t twin[static 128], const uint8_t unit[static 128], size_t number,
		    uint8_t out[static 128]);

/* The MODEL_ bits that this one unit suggests. */
unsigned int model_variation(const uint8_t base[static 128]);

/* Blank a sound image's serial numbers and texts, keeping it sound. The date stays. */
void model_strip_serials(uint8_t *data, size_t size);

/* The first 64 bits of the SHA-256 of the model's bytes. Users store these, so they never change.
 */
uint64_t model_id(const uint8_t *data, size_t size);
uint64_t model_block_id(const uint8_t block[static 128], size_t number);

/*
 * In how many of the model's bytes a unit differs from a twin, over the blocks that both have. The
 * header does not count. The count may stop anywhere above `limit`.
 */
size_t model_distance(const uint8_t *twin, size_t twin_size, const struct edid_image *unit,
		      size_t limit);

#endif
