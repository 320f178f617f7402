// SPDX-License-Identifier: MIT
/*
 * Changing single fields of an image in place. Checksums follow, so a sound block stays sound and a
 * damaged one stays damaged. Edits that need several changes at once are in mode/intent.h.
 */
#ifndef EDIDFLASH_EDID_EDIT_H
#define EDIDFLASH_EDID_EDIT_H

#include "base/error.h"
#include "base/findings.h"
#include "edid/split.h"

enum {
	EDID_KEEP_SERIAL = 1 << 0, /* the number and the serial text */
	EDID_KEEP_DATE = 1 << 1,
	EDID_KEEP_MODEL = 1 << 2,  /* vendor and product */
	EDID_KEEP_COLOUR = 1 << 3, /* the chromaticity */
	EDID_KEEP_IDENTITY = EDID_KEEP_SERIAL | EDID_KEEP_DATE | EDID_KEEP_MODEL,
};

/*
 * The key is "SECTION.KEY", a key that only one section has, "name" or "serial-text". The value
 * is spelled as in a definition.
 */
int edid_set(struct edid_image *image, const char *key, const char *value, struct findings *notes,
	     struct error *err);

/* The same, for "KEY=VALUE". */
int edid_assign(struct edid_image *image, const char *assignment, struct findings *notes,
		struct error *err);

/* Carry the EDID_KEEP_ fields over from another base block. */
int edid_keep(struct edid_image *image, const uint8_t from[static 128], unsigned int fields,
	      struct findings *notes, struct error *err);

/* Whether a descriptor holds nothing, and so can be given up. */
bool edid_descriptor_is_empty(const struct edid_part *part);

/* Such a descriptor in the base block, a dummy first, or NULL. */
const struct edid_part *edid_empty_descriptor(const struct edid_parts *parts);

#endif
