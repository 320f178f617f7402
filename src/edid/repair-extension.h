// SPDX-License-Identifier: MIT
/*
 * Judges an extension block by its structure alone. That tells a damaged extension from junk, which
 * must never get a checksum, and finds the two faults that a block's own checksum does not show: a
 * CTA block's descriptor offset, and a DisplayID section's checksum.
 */
#ifndef EDIDFLASH_EDID_REPAIR_EXTENSION_H
#define EDIDFLASH_EDID_REPAIR_EXTENSION_H

#include "base/findings.h"
#include "edid/image.h"

/* The message for a block that edid_mend_extension() gives up on; it takes the block's number. */
#define EDID_WRONG_OFFSET                                                                          \
	"the descriptor offset of extension %zu cuts through its data blocks, and no single "      \
	"other offset parses"

enum extension_state {
	EXTENSION_MISSING, /* the image ends before it */
	EXTENSION_BLANK,   /* or a mirror of the base block, or a failed read */
	EXTENSION_JUNK,    /* its checksum fails, and it has no extension's structure */
	EXTENSION_DAMAGED, /* its checksum fails */
	EXTENSION_VALID,
};

enum extension_state edid_extension_state(const struct edid_image *image, size_t number);

/* Whether a CTA block's descriptor offset cuts through a data block or lies outside the block. */
bool edid_cta_offset_is_wrong(const uint8_t block[static 128]);

/* For such a block, the one offset with which all of it parses, or 0. */
uint8_t edid_cta_only_offset(const uint8_t block[static 128]);

/*
 * Mend the offset or the section's checksum, with a note, and keep the block's checksum as right or
 * as wrong as it was. Returns false for a wrong offset that cannot be mended.
 */
bool edid_mend_extension(uint8_t block[static 128], size_t number, struct findings *notes);

#endif
