// SPDX-License-Identifier: MIT
/*
 * What --set and a station's "set" do to an image. A key is either a field, which changes just its
 * own bits, or an intent, such as add-mode or audio, which makes every change that goes with it.
 * edidflash(1) lists the intents.
 */
#ifndef EDIDFLASH_MODE_INTENT_H
#define EDIDFLASH_MODE_INTENT_H

#include "base/findings.h"
#include "edid/image.h"

/*
 * Apply each "KEY=VALUE" in turn. `notes`, which may be NULL, gets the modes that were dropped and
 * the limits that were passed. On failure the image is as it was.
 */
int intent_apply(struct edid_image *image, const char *const assignments[], size_t count,
		 struct findings *notes, struct error *err);

#endif
