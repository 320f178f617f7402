// SPDX-License-Identifier: MIT
/*
 * Edits of plain fields as --set makes them. A field changes just its own bits, but three things
 * follow it: references to the video codes, the blocks past a lowered extension count, and a
 * warning for a mode that goes past the display's limits.
 */
#ifndef EDIDFLASH_MODE_FIELDS_H
#define EDIDFLASH_MODE_FIELDS_H

#include "base/findings.h"
#include "edid/image.h"

/* Apply each "KEY=VALUE". On failure the image may hold the earlier ones. */
int fields_assign(struct edid_image *image, const char *const assignments[], size_t count,
		  struct findings *notes, struct error *err);

#endif
