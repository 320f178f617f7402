// SPDX-License-Identifier: MIT
/* Find in a topology what the user named with --bus. */
#ifndef EDIDFLASH_DISCOVER_SELECT_H
#define EDIDFLASH_DISCOVER_SELECT_H

#include "discover/topology.h"

/*
 * Takes a number, /dev/i2c-N, a connector or "path:". For a connector that sysfs links to no bus,
 * *bus is NULL. *connector is NULL for a bus that has none.
 */
int bus_select(const struct topology *topology, const char *spec, struct bus_info **bus,
	       const struct connector **connector, struct error *err);

/* Whether a specification is of a known form, whatever is plugged in now. */
int bus_check_spec(const char *spec, struct error *err);

#endif
