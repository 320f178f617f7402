// SPDX-License-Identifier: MIT
/*
 * An override until the next boot, through the connector's edid_override file in debugfs. A record
 * in /run says that the override is edidflash's, and holds the one that it displaced, if any.
 */
#ifndef EDIDFLASH_OVERRIDE_TEMPORARY_H
#define EDIDFLASH_OVERRIDE_TEMPORARY_H

#include "discover/connector.h"
#include "edid/image.h"
#include "override/steps.h"

/* Whether there is a record. The override itself goes if the driver drops the connector. */
bool temporary_is_set(const struct connector *connector);

/* Whether debugfs holds an override, whoever made it. For those who cannot look, the record tells.
 */
bool temporary_is_active(const struct connector *connector);

/* Neither makes the driver read the EDID again. */
void temporary_set(struct steps *steps, const struct connector *connector,
		   const struct edid_image *image);
void temporary_unset(struct steps *steps, const struct connector *connector);

#endif
