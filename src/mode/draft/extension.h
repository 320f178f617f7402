// SPDX-License-Identifier: MIT
/*
 * Adding and removing a draft's extensions. A new one comes with the blocks that its standard
 * requires, and takes the place of a blank extension if there is one.
 */
#ifndef EDIDFLASH_MODE_DRAFT_EXTENSION_H
#define EDIDFLASH_MODE_DRAFT_EXTENSION_H

#include "mode/draft/draft.h"

/* The first CTA extension, which is added if there is none. */
struct edid_part *extension_cta(struct draft *draft);

/* Add one, whether there is one already or not. */
struct edid_part *extension_add_cta(struct draft *draft);
struct edid_part *extension_add_displayid(struct draft *draft);

/* Add a data block to the first CTA extension, and return it. */
struct edid_part *extension_add_block(struct draft *draft, const struct edid_part *block);

/* Whether a CTA extension can be added without the 640x480 mode that it requires being new. */
bool extension_has_vga(const struct draft *draft);

/* Whether it holds only zeros, only FF, or the base block again as a small chip mirrors it. */
bool extension_is_blank(const struct edid_part *extension);
void extension_remove(struct draft *draft, struct edid_part *extension);

/* EDID 1.3 lists its extensions in a block map once there are two. Add or remove that. */
void extension_update_map(struct draft *draft);

#endif
