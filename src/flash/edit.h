// SPDX-License-Identifier: MIT
/* Targets that are made from what a chip holds: --edit and --keep. */
#ifndef EDIDFLASH_FLASH_EDIT_H
#define EDIDFLASH_FLASH_EDIT_H

#include "flash/flash.h"

/* The refusal for a chip that an interrupted write left half written. */
int flash_refuse_half_written(const struct flash_result *result, struct error *err);

/* Carry the EDID_KEEP_ fields over from the chip's original, if it has any worth the name. */
int flash_keep(struct flash_result *result, unsigned int fields, struct error *err);

/*
 * On a half-written chip, refuse a target made from its original, unless that only finishes the
 * write.
 */
int flash_require_same_write(const struct flash_result *result, struct error *err);

#endif
