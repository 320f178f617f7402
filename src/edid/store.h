// SPDX-License-Identifier: MIT
/*
 * Putting changed blocks back into an image. Checksums follow the change, so a block that was
 * sound stays sound and a damaged one stays visibly damaged.
 */
#ifndef EDIDFLASH_EDID_STORE_H
#define EDIDFLASH_EDID_STORE_H

#include "edid/image.h"

/* Replace a block's contents, keeping its sum and that of its DisplayID section. */
void edid_store_block(uint8_t block[static 128], uint8_t changed[static 128]);

/*
 * After extensions were added or removed, make all that counts or lists them true: byte 126 or
 * HF-EEODB, the block map, and the first DisplayID section's count of further ones.
 */
void edid_store_counts(struct edid_image *image);

#endif
