// SPDX-License-Identifier: MIT
/* Mend a header or a checksum, but only where that hides no worse damage. */
#ifndef EDIDFLASH_EDID_REPAIR_H
#define EDIDFLASH_EDID_REPAIR_H

#include "base/error.h"
#include "base/findings.h"
#include "edid/image.h"

/* Each repair goes to notes; a sound image gets none. Refuses with STATUS_REFUSED. */
int edid_repair(struct edid_image *image, struct findings *notes, struct error *err);

/* What shows that a damaged base block's identity or version is gone, or NULL. */
const char *edid_identity_damage(const uint8_t block[static 128]);

#endif
