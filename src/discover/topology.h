// SPDX-License-Identifier: MIT
/* The machine's I2C adapters and DRM connectors, from udev and sysfs. No node is opened. */
#ifndef EDIDFLASH_DISCOVER_TOPOLOGY_H
#define EDIDFLASH_DISCOVER_TOPOLOGY_H

#include "base/buf.h"
#include "bus/bus.h"

struct connector {
	char card[16];
	char name[40];
	char syspath[512];
	char driver[32];
	bool connected; /* as the kernel last saw it; a damaged EDID can make this false */
	int bus;        /* -1 where sysfs does not tell */
};

struct topology {
	struct bus_info *buses; /* by number */
	size_t bus_count;
	struct connector *connectors;
	size_t connector_count;
};

void discover(struct topology *topology);
void topology_free(struct topology *topology);

struct bus_info *topology_bus(const struct topology *topology, int number);

/* Note that a bus leads to a connector. */
void topology_link(struct bus_info *bus, const struct connector *connector);

/* Whether the connector is a laptop's own panel. */
bool connector_is_built_in(const struct connector *connector);

/* Append the kernel's copy of the EDID; false if it holds none. */
bool connector_cached_edid(const struct connector *connector, struct buf *out);

#endif
