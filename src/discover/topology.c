// SPDX-License-Identifier: MIT
#include "discover/topology.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

void topology_free(struct topology *topology)
{
	free(topology->buses);
	free(topology->connectors);
	*topology = (struct topology){ 0 };
}

struct bus_info *topology_bus(const struct topology *topology, int number)
{
	for (size_t i = 0; i < topology->bus_count; i++)
		if (topology->buses[i].number == number)
			return &topology->buses[i];
	return NULL;
}

const struct connector *topology_connector_of(const struct topology *topology,
					      const struct bus_info *bus)
{
	for (size_t i = 0; i < topology->connector_count; i++)
		if (!strcmp(topology->connectors[i].name, bus->connector) &&
		    !strcmp(topology->connectors[i].card, bus->card))
			return &topology->connectors[i];
	return NULL;
}

void topology_link(struct bus_info *bus, const struct connector *connector)
{
	if (!connector) {
		bus->connector[0] = bus->card[0] = '\0';
		bus->inferred = NULL;
		snprintf(bus->label, sizeof(bus->label), "i2c-%d", bus->number);
		return;
	}
	/* Two connectors can share a bus; the one in use names it. */
	if (bus->class == BUS_SYSTEM || (bus->connector[0] && !connector->connected))
		return;
	bus->class = BUS_DISPLAY;
	bus->inferred = connector->inferred;
	TEXT_COPY(bus->connector, connector->name);
	TEXT_COPY(bus->card, connector->card);
	snprintf(bus->label, sizeof(bus->label), "i2c-%d (%s%s)", bus->number, connector->name,
		 bus->inferred ? ", inferred" : "");
}
