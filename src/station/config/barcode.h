// SPDX-License-Identifier: MIT
/*
 * What a scanned barcode says about its panel. The slot's pattern splits the text into groups, and
 * each group gives a serial, a part of the date or the image.
 */
#ifndef EDIDFLASH_STATION_CONFIG_BARCODE_H
#define EDIDFLASH_STATION_CONFIG_BARCODE_H

#include "station/config/settings.h"

#define BARCODE_MAX 255

struct barcode {
	struct serial serial;
	unsigned int week; /* 0 where the barcode does not say */
	unsigned int year;
	const struct panel *panel; /* the configuration's; NULL if the barcode does not choose */
};

/* The pattern must match the whole text. */
int barcode_parse(const struct config *config, const struct slot_config *slot, const char *text,
		  struct barcode *barcode, struct error *err);

#endif
