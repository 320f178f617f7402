// SPDX-License-Identifier: MIT
/*
 * The state folder holds all that edidflash stores. A backup is a file in it with a chip's bytes
 * and nothing else, so that any programmer can use it.
 */
#ifndef EDIDFLASH_STORE_ORIGINALS_BACKUP_H
#define EDIDFLASH_STORE_ORIGINALS_BACKUP_H

#include "base/error.h"
#include "edid/image.h"

/* `option` if given, else $EDIDFLASH_STATE_DIR, else the system's or the user's. To be freed. */
char *state_folder(const char *option);

/* Create what is missing of the folder, and see that it can be written. */
int state_folder_prepare(const char *folder, struct error *err);

/*
 * Make a copy durable. Its path within the folder, to be freed, goes to *name. It is named after
 * the EDID's `base` block, and equal bytes share a file.
 */
int backup_save(const char *folder, const struct edid_image *image, const uint8_t base[static 128],
		char **name, struct error *err);

#endif
