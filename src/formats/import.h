// SPDX-License-Identifier: MIT
/*
 * Find the EDID in a file of any known form: a binary, a text dump, source code, a memory file or
 * a datasheet. The form is recognised by content, never by name. Both functions keep no state, and
 * may be called from several threads at once.
 */
#ifndef EDIDFLASH_FORMATS_IMPORT_H
#define EDIDFLASH_FORMATS_IMPORT_H

#include <stddef.h>

#include "base/error.h"
#include "base/findings.h"
#include "edid/image.h"

#define IMPORT_MAX_INPUT ((size_t)64 << 20)

/*
 * The image has one block or more; it may be damaged, or shorter than it declares, which is for the
 * caller to judge. With several different EDIDs in the input, pick (from 1) chooses; with 0 the
 * error lists them. What was dropped or settled goes to notes, which may be NULL.
 */
int import_edid(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err);

/* The same, but a PDF is refused, so that no other program is ever started. For work in bulk. */
int import_dump(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err);

#endif
