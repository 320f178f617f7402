// SPDX-License-Identifier: MIT
/*
 * The machine's I2C buses and DRM connectors, and which bus leads to which connector. A pair is
 * "linked" where sysfs states it, and "inferred" where it was worked out from other evidence.
 */
#ifndef EDIDFLASH_DISCOVER_TOPOLOGY_H
#define EDIDFLASH_DISCOVER_TOPOLOGY_H

#include "bus/bus.h"
#include "discover/connector.h"

struct topology {
	struct bus_info *buses; /* by number */
	size_t bus_count;
	struct connector *connectors; /* by card and name */
	size_t connector_count;
};

void topology_free(struct topology *topology);

/* Each returns NULL if there is none. */
struct bus_info *topology_bus(const struct topology *topology, int number);
const struct connector *topology_connector_of(const struct topology *topology,
					      const struct bus_info *bus);

/* Note on a bus that it leads to a connector, or with NULL to none that is known. */
void topology_link(struct bus_info *bus, const struct connector *connector);

#endif
