// SPDX-License-Identifier: MIT
/*
 * What a restore puts back: a backup's file, the original of a row that was named, or the original
 * of the write that left the chip as it is. Where several writes could have, it refuses and lists
 * them.
 */
#ifndef EDIDFLASH_FLASH_RESTORE_H
#define EDIDFLASH_FLASH_RESTORE_H

#include "flash/session.h"

/* Read a backup's file as a job's image. `part` and `offset` are the job's. */
int restore_load_file(const char *path, const struct eeprom_part *part, size_t offset,
		      struct edid_image *image, struct error *err);

/* Before the chip is read: see that a named row exists, and learn which part was written. */
int restore_begin(struct session *session);

/* Once it is read: make the backup the session's image. */
int restore_choose(struct session *session);

#endif
