// SPDX-License-Identifier: MIT
/*
 * The way from --bus, or from its absence, to an open bus. A location is the bus that was found and
 * its connector; either may be missing. The guard on system buses is here.
 */
#ifndef EDIDFLASH_DISCOVER_LOCATE_H
#define EDIDFLASH_DISCOVER_LOCATE_H

#include "discover/topology.h"

struct location {
	const char *spec; /* NULL for the built-in panel or the only display */
	bool has_bus;     /* false for a connector that is paired with none */
	struct bus_info bus;
	bool has_connector;
	struct connector connector;
};

/* With `wire`, buses may be read to find the right one; without, only sysfs is. */
int locate(const char *spec, bool wire, struct location *location, struct error *err);

/* A system bus is refused, unless `system_too` lifts that guard. */
int locate_open(const struct location *location, bool system_too, struct bus **bus,
		struct error *err);

#endif
