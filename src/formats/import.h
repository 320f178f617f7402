// SPDX-License-Identifier: MIT
/* Find the EDID in a file of any known form: a binary, a text dump or a datasheet's table. */
#ifndef EDIDFLASH_FORMATS_IMPORT_H
#define EDIDFLASH_FORMATS_IMPORT_H

#include <stddef.h>

#include "base/error.h"
#include "base/findings.h"
#include "edid/image.h"

#define IMPORT_MAX_INPUT ((size_t)64 << 20)

/*
 * The form is recognised by content. The image has one block or more; it may be damaged, or shorter
 * than it declares, which is for the caller to judge. With several different EDIDs in the input,
 * pick (from 1) chooses; with 0 the error lists them. What was dropped or settled goes to notes.
 */
int import_edid(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err);

#endif
