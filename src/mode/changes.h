// SPDX-License-Identifier: MIT
/*
 * How two images differ in what a person asks about: the modes gained and lost, and audio, HDR and
 * VRR. --diff opens with this, and an edit ends with it.
 */
#ifndef EDIDFLASH_MODE_CHANGES_H
#define EDIDFLASH_MODE_CHANGES_H

#include "mode/features.h"
#include "mode/offer.h"

struct changes {
	struct offers gained;
	struct offers lost;
	struct {
		char *from; /* both NULL where the feature is as it was */
		char *to;
	} features[FEATURES];
};

void changes_find(const struct edid_image *from, const struct edid_image *to,
		  struct changes *changes);
void changes_free(struct changes *changes);

#endif
