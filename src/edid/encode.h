// SPDX-License-Identifier: MIT
/*
 * Building an image from the sections of a definition, the INI text that edidflash-panel(5)
 * describes. The header, counts, lengths and checksums are computed.
 */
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
