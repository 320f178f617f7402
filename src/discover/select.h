// SPDX-License-Identifier: MIT
/*
 * Find in a topology what the user named with --bus. That word is called a specification: a bus's
 * number or node, a connector, "path:" and a key or a place, or a mock.
 */
#ifndef EDIDFLASH_DISCOVER_SELECT_H
#define EDIDFLASH_DISCOVER_SELECT_H

#include "discover/topology.h"

/* A connector's name sets only *connector. A bus's sets *bus, and *connector if it has one. */
int bus_select(const struct topology *topology, const char *spec, struct bus_info **bus,
	       const struct connector **connector, struct error *err);

/* Whether a specification is of a known form, whatever is plugged in now. */
int bus_check_spec(const char *spec, struct error *err);

/* The number in "3", "i2c-3", "/dev/i2c-3" or a link to such a node; else -1. */
int bus_spec_number(const char *spec);

#endif
