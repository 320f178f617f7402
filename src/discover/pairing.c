// SPDX-License-Identifier: MIT
#include "discover/pairing.h"

#include <string.h>

#include "base/text.h"
#include "discover/classify.h"

struct evidence {
	struct topology *topology;
	const struct sighting *sightings; /* one for each bus; NULL before a survey */
};

/* One way to infer a pair: whether the bus could be the connector's. */
typedef bool fits_fn(const struct evidence *evidence, const struct bus_info *bus,
		     const struct connector *connector);

static bool is_on_another_card(const struct topology *topology, const struct bus_info *bus,
			       const struct connector *connector)
{
	for (size_t i = 0; i < topology->connector_count; i++)
		if (connector_card_has(&topology->connectors[i], bus->syspath))
			return !connector_card_has(connector, bus->syspath);
	return false;
}

/*
 * nouveau names an AUX adapter after its connector, and gives it no parent. On Linux 6.1, i915
 * links nothing to LVDS and VGA, whose pins have fixed names (intel_lvds.c, intel_crt.c).
 */
static bool fits_by_name(const struct evidence *evidence, const struct bus_info *bus,
			 const struct connector *connector)
{
	if (!strcmp(bus->adapter, connector->name))
		return !is_on_another_card(evidence->topology, bus, connector);
	return connector_card_has(connector, bus->syspath) &&
	       ((!strcmp(bus->adapter, "i915 gmbus panel") &&
		 text_starts(connector->name, "LVDS-")) ||
		(!strcmp(bus->adapter, "i915 gmbus vga") && text_starts(connector->name, "VGA-")));
}

static bool fits_as_aux(const struct evidence *evidence, const struct bus_info *bus,
			const struct connector *connector)
{
	(void)evidence;
	return (text_starts(connector->name, "DP-") || text_starts(connector->name, "eDP-")) &&
	       classify_is_soc_aux(bus);
}

static bool fits_as_aux_panel(const struct evidence *evidence, const struct bus_info *bus,
			      const struct connector *connector)
{
	return connector_is_built_in(connector) && fits_as_aux(evidence, bus, connector) &&
	       classify_has_aux_panel(bus);
}

static const struct sighting *sighting_of(const struct evidence *evidence,
					  const struct bus_info *bus)
{
	return &evidence->sightings[bus - evidence->topology->buses];
}

static bool is_silent(const struct evidence *evidence, const struct bus_info *bus)
{
	return sighting_of(evidence, bus)->err.cause == CAUSE_NO_ANSWER;
}

/* A DisplayPort sink counts as connected whatever its EDID is like, unlike an HDMI sink. */
static bool fits_as_aux_in_use(const struct evidence *evidence, const struct bus_info *bus,
			       const struct connector *connector)
{
	return connector->connected && !is_silent(evidence, bus) &&
	       fits_as_aux(evidence, bus, connector);
}

/* The kernel mends the header in its copy. An overridden copy says nothing about any chip. */
static bool fits_by_contents(const struct evidence *evidence, const struct bus_info *bus,
			     const struct connector *connector)
{
	const struct sighting *sighting = sighting_of(evidence, bus);
	struct buf copy = { 0 };
	bool same = bus->class == BUS_DISPLAY && sighting_answered(sighting) &&
		    connector_cached_edid(connector, &copy) &&
		    !memcmp(copy.data + EDID_HEADER_SIZE, sighting->block + EDID_HEADER_SIZE,
			    EDID_BLOCK - EDID_HEADER_SIZE) &&
		    connector_override(connector) == CONNECTOR_OWN_EDID;

	buf_free(&copy);
	return same;
}

/* How many unpaired buses fit the connector; *found is one of them. */
static size_t count_buses(const struct evidence *evidence, fits_fn *fits,
			  const struct connector *connector, struct bus_info **found)
{
	size_t count = 0;

	for (size_t i = 0; i < evidence->topology->bus_count; i++) {
		struct bus_info *bus = &evidence->topology->buses[i];

		if (!bus->connector[0] && bus->class != BUS_SYSTEM &&
		    fits(evidence, bus, connector)) {
			*found = bus;
			count++;
		}
	}
	return count;
}

/* How many unpaired connectors fit the bus. */
static size_t count_connectors(const struct evidence *evidence, fits_fn *fits,
			       const struct bus_info *bus)
{
	const struct topology *topology = evidence->topology;
	size_t count = 0;

	for (size_t i = 0; i < topology->connector_count; i++)
		count += topology->connectors[i].bus < 0 &&
			 fits(evidence, bus, &topology->connectors[i]);
	return count;
}

static void infer_one(const struct evidence *evidence, struct connector *connector, fits_fn *fits,
		      const char *how)
{
	struct bus_info *bus = NULL;

	if (connector->bus < 0 && count_buses(evidence, fits, connector, &bus) == 1 &&
	    count_connectors(evidence, fits, bus) == 1) {
		connector->bus = bus->number;
		connector->inferred = how;
		topology_link(bus, connector);
	}
}

/* `how` is the word that --list gives for it in JSON. */
static void infer(const struct evidence *evidence, fits_fn *fits, const char *how)
{
	for (size_t i = 0; i < evidence->topology->connector_count; i++)
		infer_one(evidence, &evidence->topology->connectors[i], fits, how);
}

void pairing_from_sysfs(struct topology *topology)
{
	const struct evidence evidence = { topology, NULL };

	for (size_t i = 0; i < topology->connector_count; i++) {
		const struct connector *connector = &topology->connectors[i];
		struct bus_info *pins = topology_bus(topology, connector->pins);
		struct bus_info *aux = topology_bus(topology, connector->bus);

		if (pins)
			topology_link(pins, connector);
		if (aux && aux != pins) {
			topology_link(aux, connector);
			aux->sibling = connector->pins;
		}
	}
	infer(&evidence, fits_by_name, "name");
	infer(&evidence, fits_as_aux_panel, "device-tree");
	infer(&evidence, fits_as_aux, "elimination");
}

/*
 * A board can be wired otherwise than the names say. If another bus holds the kernel's copy and the
 * inferred one does not, the pair is undone. The other bus takes its place only if it is silent.
 */
static void reconsider(const struct evidence *evidence, struct connector *connector)
{
	struct bus_info *bus = topology_bus(evidence->topology, connector->bus);
	struct bus_info *rival;

	if (!connector->inferred || fits_by_contents(evidence, bus, connector) ||
	    !count_buses(evidence, fits_by_contents, connector, &rival))
		return;
	connector->bus = -1;
	connector->inferred = NULL;
	topology_link(bus, NULL);
	if (is_silent(evidence, bus))
		infer_one(evidence, connector, fits_by_contents, "contents");
}

void pairing_from_survey(struct topology *topology, const struct sighting *sightings)
{
	const struct evidence evidence = { topology, sightings };

	infer(&evidence, fits_by_contents, "contents");
	infer(&evidence, fits_as_aux_in_use, "elimination");
	for (size_t i = 0; i < topology->connector_count; i++)
		reconsider(&evidence, &topology->connectors[i]);
}
