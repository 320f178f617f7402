// SPDX-License-Identifier: MIT
/*
 * Targets that are made from what a chip holds: an edit of it, or an image that keeps some of its
 * fields. Each is called from a job's `prepare`. Neither builds on a half-written chip, unless that
 * only finishes the interrupted write.
 */
#ifndef EDIDFLASH_FLASH_EDIT_H
#define EDIDFLASH_FLASH_EDIT_H

#include "flash/job.h"

/* The refusal for a chip that an interrupted write left half written. */
int flash_refuse_half_written(const struct flash_result *result, struct error *err);

/* Carry the EDID_KEEP_ fields over from the chip's original, if it has any worth the name. */
int flash_keep(struct flash_result *result, unsigned int fields, struct error *err);

typedef int flash_edit_fn(void *context, struct edid_image *image, struct findings *notes);

/* Make the target by applying `edit`, which reports into `err`, to the chip's EDID. */
int flash_edit(struct flash_result *result, unsigned int force, flash_edit_fn *edit, void *context,
	       struct error *err);

#endif
