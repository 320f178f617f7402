// SPDX-License-Identifier: MIT
/*
 * Which bus leads to which connector. Many drivers do not say, so a pair is inferred from names or
 * from what the buses hold. It is made only if no other bus and no other connector fits as well,
 * because a guess could send a write to the wrong display.
 */
#ifndef EDIDFLASH_DISCOVER_PAIRING_H
#define EDIDFLASH_DISCOVER_PAIRING_H

#include "discover/survey.h"

/* Take sysfs's links, and infer what the adapters' names and places tell. */
void pairing_from_sysfs(struct topology *topology);

/* Infer more from a survey of the same topology, and take back what the survey contradicts. */
void pairing_from_survey(struct topology *topology, const struct sighting *sightings);

#endif
