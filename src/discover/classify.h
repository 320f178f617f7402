// SPDX-License-Identifier: MIT
/* What an adapter's name and place say about it. */
#ifndef EDIDFLASH_DISCOVER_CLASSIFY_H
#define EDIDFLASH_DISCOVER_CLASSIFY_H

#include <libudev.h>

#include "bus/bus.h"

/* Set class, reason and declares_spd. Being linked to a connector is for the caller to add. */
void classify_adapter(struct udev_device *adapter, struct bus_info *info);

/* The number of a device named "i2c-N", or -1. */
int classify_bus_number(const char *sysname);

#endif
