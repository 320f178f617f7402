// SPDX-License-Identifier: MIT
/*
 * Learn the machine's topology from sysfs and udev's database. No bus is opened, so a connector is
 * paired only where links or names tell; pairing.h goes further once buses have been read.
 */
#ifndef EDIDFLASH_DISCOVER_DISCOVER_H
#define EDIDFLASH_DISCOVER_DISCOVER_H

#include "discover/topology.h"

/* Fill in the topology, which topology_free() releases. */
void discover(struct topology *topology);

/*
 * The same at a fraction of the cost, when only one bus matters. The topology may lack the other
 * buses, and udev's properties (fixture and id_path).
 */
void discover_one(struct topology *topology, int number);

#endif
