// SPDX-License-Identifier: MIT
/*
 * What an EDID says of audio, HDR and variable refresh (VRR), gathered from the several blocks that
 * can say it. Each comes as one line for a person.
 */
#ifndef EDIDFLASH_MODE_FEATURES_H
#define EDIDFLASH_MODE_FEATURES_H

#include "edid/split.h"

/* The most channels of any audio format, or 0. */
unsigned int features_channels(const struct edid_parts *parts);

/* Whether the part declares a range of variable refresh, and which. */
bool features_vrr_range(const struct edid_parts *parts, const struct edid_part *part,
			unsigned int range[static 2]);

struct feature {
	const char *key; /* of the intent that changes it */
	const char *label;
	/* Append the line, or nothing for a display without the feature. */
	void (*describe)(const struct edid_parts *parts, struct buf *out);
};

#define FEATURES 3
extern const struct feature features[FEATURES];

#endif
