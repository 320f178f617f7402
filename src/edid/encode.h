// SPDX-License-Identifier: MIT
/* Build an image from a definition's sections. */
#ifndef EDIDFLASH_EDID_ENCODE_H
#define EDIDFLASH_EDID_ENCODE_H

#include "base/inifile.h"
#include "edid/image.h"

/*
 * Sections named in the NULL-terminated list `others` are the caller's; any other stray is an
 * error.
 */
int edid_encode(const struct inifile *file, const char *const others[], struct edid_image *image,
		struct error *err);

#endif
