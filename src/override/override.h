// SPDX-License-Identifier: MIT
/*
 * An override makes the kernel use an image in place of a display's EDID, and leaves the chip
 * alone. It is temporary, until the next boot, or persistent. What is said of it is read back from
 * sysfs.
 */
#ifndef EDIDFLASH_OVERRIDE_OVERRIDE_H
#define EDIDFLASH_OVERRIDE_OVERRIDE_H

#include "discover/connector.h"
#include "edid/image.h"
#include "override/steps.h"

/* When the change takes effect. */
enum override_effect {
	OVERRIDE_PLANNED,    /* a dry run */
	OVERRIDE_NEEDLESS,   /* there was nothing of ours to remove */
	OVERRIDE_NOW,        /* confirmed */
	OVERRIDE_ON_CONNECT, /* the connector has no display */
	OVERRIDE_AT_BOOT,    /* the driver keeps the EDID that it has */
};

/* Set steps.dry_run and steps.err, and zero the rest. */
struct override {
	struct steps steps;
	enum override_effect effect;
	struct buf parameter; /* as from persistent_set() */
	struct findings notes;
};

/* The image must be sound. A temporary override that the driver does not take is taken back. */
int override_set(struct override *override, const struct connector *connector,
		 const struct edid_image *image, bool persist);

/* Remove what override_set() put there, of either kind. A connector that is gone has only a name.
 */
int override_unset(struct override *override, const struct connector *connector);

void override_free(struct override *override);

/*
 * A word for the connector's override: "temporary", "persistent", "pending" for one that is
 * installed and not in use, or "firmware" for someone else's drm.edid_firmware. NULL without one.
 */
const char *override_kind(const struct connector *connector);

#endif
