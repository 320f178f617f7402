// SPDX-License-Identifier: MIT
/*
 * The SOURCE "mode:M": a whole conformant EDID 1.4 that offers one mode, for a digital display with
 * sRGB colours and 96 pixels to the inch. M is written as for the intent mode.
 */
#ifndef EDIDFLASH_MODE_FROM_MODE_H
#define EDIDFLASH_MODE_FROM_MODE_H

#include "base/findings.h"
#include "edid/image.h"

int mode_make_edid(const char *mode, struct edid_image *image, struct findings *notes,
		   struct error *err);

#endif
