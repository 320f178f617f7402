// SPDX-License-Identifier: MIT
/*
 * Says in a line how a known image differs from another EDID, in the model's fields only. That is
 * what tells variants apart, and a candidate from the display at hand.
 */
#ifndef EDIDFLASH_LIBRARY_DIFFERENCES_H
#define EDIDFLASH_LIBRARY_DIFFERENCES_H

#include "edid/diff.h"
#include "library/known.h"

/* The changes that lead from the image to the known one. Free them with edid_changes_free(). */
void differences_list(const struct edid_image *image, const struct known *known,
		      struct edid_changes *changes);

/* Append the first few as "KEY FROM -> TO" or, without `with_from`, "KEY TO". Safe to print. */
void differences_add_line(const struct edid_changes *changes, bool with_from, struct buf *out);

#endif
