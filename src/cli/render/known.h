// SPDX-License-Identifier: MIT
/*
 * Shows known-good images: one as JSON, and the model that a display is or nearly is. --find,
 * --repair, --decode and --list share these, so that all name a model alike.
 */
#ifndef EDIDFLASH_CLI_RENDER_KNOWN_H
#define EDIDFLASH_CLI_RENDER_KNOWN_H

#include "base/json.h"
#include "library/library.h"

json_t *known_json(const struct known *known);

/*
 * Append the model's name and SOURCE, after "nearly " unless it is a twin; with `in_full`, also how
 * it differs or where it came from. Safe to print. Appends nothing if no known image is near.
 */
void known_model_text(struct library *library, const struct edid_image *image, bool in_full,
		      struct buf *out);

/* An object with "id", "name", "source" and "distance", or null. */
json_t *known_model_json(struct library *library, const struct edid_image *image);

#endif
