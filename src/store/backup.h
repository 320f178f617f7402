// SPDX-License-Identifier: MIT
/* The state folder, and the plain copies of chips that it keeps. */
#ifndef EDIDFLASH_STORE_BACKUP_H
#define EDIDFLASH_STORE_BACKUP_H

#include "base/error.h"
#include "edid/image.h"

/* `option` if given, else $EDIDFLASH_STATE_DIR, else the system's or the user's. To be freed. */
char *state_folder(const char *option);

/* Create what is missing of the folder, and see that it can be written. */
int state_folder_prepare(const char *folder, struct error *err);

/*
 * Make a copy durable. Its path within the folder, to be freed, goes to *name. Equal bytes share a
 * file.
 */
int backup_save(const char *folder, const struct edid_image *image, char **name, struct error *err);

#endif
