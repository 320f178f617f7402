// SPDX-License-Identifier: MIT
/*
 * Making a graphics driver read a connector's EDID again, and seeing what it then uses. A view is
 * what sysfs shows of the connector at one moment: the kernel's copy of the EDID, and the modes.
 */
#ifndef EDIDFLASH_OVERRIDE_DRIVER_H
#define EDIDFLASH_OVERRIDE_DRIVER_H

#include "discover/connector.h"
#include "edid/image.h"
#include "override/steps.h"

struct driver_view {
	bool disconnected;
	struct buf edid;
	struct buf modes; /* a line for each, the preferred one first */
};

/* Whether the driver is known to read this connector's EDID only once, when it is loaded. */
bool driver_reads_once(const struct connector *connector);

/* Make the driver look at the display again. */
void driver_probe(struct steps *steps, const struct connector *connector);

void driver_view_take(const struct connector *connector, struct driver_view *view);
void driver_view_free(struct driver_view *view);

/* Whether two views hold the same EDID, and not none. */
bool driver_same_edid(const struct driver_view *a, const struct driver_view *b);

/* Whether views from before and after a probe show that the driver uses the image. */
bool driver_uses(const struct driver_view *before, const struct driver_view *after,
		 const struct edid_image *image, struct findings *notes);

#endif
