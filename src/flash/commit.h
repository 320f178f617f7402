// SPDX-License-Identifier: MIT
/*
 * The write itself, once the backup is durable: run the programmer towards the target, and if that
 * fails, run it afresh towards what the chip held. A test of writing always goes back.
 */
#ifndef EDIDFLASH_FLASH_COMMIT_H
#define EDIDFLASH_FLASH_COMMIT_H

#include "flash/session.h"

/* Sets the result's `effect`, `after` and `writes`. */
int commit_write(struct session *session);

#endif
