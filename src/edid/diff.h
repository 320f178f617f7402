// SPDX-License-Identifier: MIT
/*
 * Comparing two images field by field, for --diff and for the plan of a write. Images that differ
 * in any byte differ in at least one field.
 */
#ifndef EDIDFLASH_EDID_DIFF_H
#define EDIDFLASH_EDID_DIFF_H

#include "edid/image.h"

struct edid_change {
	char *key;  /* "SECTION.KEY" */
	char *from; /* NULL where one side lacks the field */
	char *to;
};

struct edid_changes {
	struct edid_change *items;
	size_t count;
};

void edid_diff(const struct edid_image *from, const struct edid_image *to,
	       struct edid_changes *changes);
void edid_changes_free(struct edid_changes *changes);

#endif
