// SPDX-License-Identifier: MIT
/*
 * Some CTA blocks name modes by their position in other lists. The 4:2:0 map and HDMI's 3D entries
 * count through the video codes; the native count and the preference block count through the timing
 * descriptors. These functions keep such references on the same modes when the lists change.
 */
#ifndef EDIDFLASH_MODE_DRAFT_REFERENCES_H
#define EDIDFLASH_MODE_DRAFT_REFERENCES_H

#include "mode/draft/draft.h"

/* How a preference block names the first timing descriptor. */
#define REFERENCE_FIRST_DESCRIPTOR 129

/* Note how the lists stand in these parts. */
void references_note(const struct edid_parts *parts, struct draft_order *order);

bool references_codes_changed(const struct draft *draft);

/* Follow the changes since the lists were last noted, and note them again. */
void references_update(struct draft *draft);

/* The same for just the 4:2:0 map, and for just the 3D entries, without noting. */
void references_update_420_map(struct draft *draft);
void references_update_3d(struct draft *draft);

#endif
