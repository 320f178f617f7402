// SPDX-License-Identifier: MIT
/*
 * How much of the chip a job reads before it writes. The bytes go to the result's `before`, and are
 * what the backup holds, so they cover everything that the write could change.
 */
#ifndef EDIDFLASH_FLASH_READING_H
#define EDIDFLASH_FLASH_READING_H

#include "flash/session.h"

/* Read the EDID with its extensions, or a named part whole once it has been checked. */
int reading_begin(struct session *session);

/* Read on until `before` has `size` bytes. An image that the chip cannot hold is refused here. */
int reading_cover(struct session *session, size_t size);

/* Read it all again: a hook can take long enough for the panel to be swapped. */
int reading_check_unchanged(struct session *session);

#endif
