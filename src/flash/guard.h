// SPDX-License-Identifier: MIT
/*
 * The guards: what may be written, and over what. Each refuses before anything is sent. Those that
 * --force can lift say so; nothing lifts the guard on a memory module's SPD.
 */
#ifndef EDIDFLASH_FLASH_GUARD_H
#define EDIDFLASH_FLASH_GUARD_H

#include "flash/session.h"

/* Refuse an image that the job must not write. `notes` may be NULL. */
int guard_image(const struct flash_job *job, const struct edid_image *image, struct findings *notes,
		struct error *err);

/* Refuse a chip that may belong to something other than a display. */
int guard_contents(const struct session *session);

/* Refuse a finished target that runs into other data, or that this adapter is known not to write.
 */
int guard_target(const struct session *session);

#endif
