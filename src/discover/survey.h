// SPDX-License-Identifier: MIT
/*
 * A survey reads the first block from every display bus and marked fixture, all at once, to see
 * what is plugged in. A sighting is what it found on one bus. Other buses are not opened.
 */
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

/* One sighting for each bus of the topology, in its order, to be freed. */
struct sighting *survey_run(const struct topology *topology);

static inline bool sighting_answered(const struct sighting *sighting)
{
	return sighting->probed && !sighting->err.status;
}

#endif
