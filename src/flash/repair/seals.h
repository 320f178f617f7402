// SPDX-License-Identifier: MIT
/*
 * The blocks that edidflash sealed without proof. Their checksums hold, but they may hide damage,
 * so they must never become evidence for another repair. A chip's seals are found in the ledger,
 * those of earlier releases too; a file's are listed in the state folder's file "sealed".
 */
#ifndef EDIDFLASH_FLASH_REPAIR_SEALS_H
#define EDIDFLASH_FLASH_REPAIR_SEALS_H

#include "base/error.h"
#include "edid/image.h"

struct seals {
	uint64_t *ids; /* each a model_block_id(), in order; to be freed */
	size_t count;
};

/* Free the ids either way. */
int seals_load(const char *state_folder, struct seals *seals, struct error *err);

/* Whether a block of the image is a sealed one, whatever its serial number and date. */
bool seals_cover(const struct seals *seals, const uint8_t *data, size_t size);

/* Remember the blocks of a file that got a new checksum. A failure is of no consequence to it. */
void seals_remember(const char *state_folder, const struct edid_image *before,
		    const struct edid_image *after);

#endif
