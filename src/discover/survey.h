// SPDX-License-Identifier: MIT
/* Look at many buses at once for what is plugged in. */
#ifndef EDIDFLASH_DISCOVER_SURVEY_H
#define EDIDFLASH_DISCOVER_SURVEY_H

#include "discover/topology.h"
#include "edid/image.h"

struct sighting {
	struct bus_info *bus;
	bool probed;
	struct error err; /* status 0 if the block was read */
	uint8_t block[EDID_BLOCK];
};

/*
 * One sighting for each bus of the topology, to be freed. Where sysfs links a connector to no bus
 * and exactly one bus holds the EDID that the kernel has for it, the two are linked.
 */
struct sighting *survey_run(struct topology *topology);

#endif
