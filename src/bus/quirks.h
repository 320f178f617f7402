// SPDX-License-Identifier: MIT
/*
 * What some adapters are known to get wrong, by their name in sysfs. Most limits are found by
 * trying. These are the ones that trying would mistake for a protected chip, or could not find
 * without harm.
 */
#ifndef EDIDFLASH_BUS_QUIRKS_H
#define EDIDFLASH_BUS_QUIRKS_H

#include "bus/bus.h"

enum {
	QUIRK_NO_WRITE = 1 << 0,
	QUIRK_NO_SEGMENT_WRITE = 1 << 1, /* memory past byte 255 can only be read */
	QUIRK_SINGLE_BYTES = 1 << 2,     /* a write of several bytes stores the first, and fails */
	QUIRK_SPLITS = 1 << 3,           /* it puts a stop between the messages of one transfer */
};

/* The QUIRK_ bits of a bus. */
unsigned int bus_quirks(const struct bus_info *bus);

#endif
