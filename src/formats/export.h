// SPDX-License-Identifier: MIT
/*
 * An image as text for other tools: plain hex, Intel HEX or a C array. Each form is one that
 * import_edid() reads back to the same bytes.
 */
#ifndef EDIDFLASH_FORMATS_EXPORT_H
#define EDIDFLASH_FORMATS_EXPORT_H

#include "base/buf.h"
#include "edid/image.h"

/* Sixteen lower-case pairs a line, separated by spaces. */
void export_hex(const struct edid_image *image, struct buf *out);

/* Intel HEX, for EEPROM programmers. */
void export_ihex(const struct edid_image *image, struct buf *out);

/* A C array named edid. */
void export_c(const struct edid_image *image, struct buf *out);

#endif
