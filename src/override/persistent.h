// SPDX-License-Identifier: MIT
/*
 * An override for every boot: the image as a firmware file, and the module option that names it.
 * The images that are installed are the only state, and all else is written anew from their names.
 */
#ifndef EDIDFLASH_OVERRIDE_PERSISTENT_H
#define EDIDFLASH_OVERRIDE_PERSISTENT_H

#include "base/buf.h"
#include "edid/image.h"
#include "override/steps.h"

bool persistent_is_installed(const char *connector);

/* Append the image that is installed for a connector; false if there is none. */
bool persistent_image(const char *connector, struct buf *out);

/*
 * Install the connector's image, or with NULL remove it, and set the option in the running kernel
 * too. `parameter` gets what the kernel's command line must be changed to: "drm.edid_firmware=" and
 * a list, which is empty if the parameter has to go. It gets nothing if no change is needed.
 */
void persistent_set(struct steps *steps, const char *connector, const struct edid_image *image,
		    struct buf *parameter, struct findings *notes);

#endif
