// SPDX-License-Identifier: MIT
#include "discover/locate.h"

#include <stdlib.h>

#include "base/text.h"
#include "bus/i2cdev.h"
#include "bus/mock/mock.h"
#include "discover/discover.h"
#include "discover/pairing.h"
#include "discover/select.h"
#include "edid/summary.h"

/* Of the connectors that fit, the only one, or else the only one in use. */
static const struct connector *only_connector(const struct topology *topology, bool built_in)
{
	const struct connector *found[2] = { NULL, NULL };
	size_t count[2] = { 0, 0 };

	for (size_t i = 0; i < topology->connector_count; i++) {
		const struct connector *connector = &topology->connectors[i];

		if (built_in ? connector_is_built_in(connector) : connector->connected) {
			found[connector->connected] = connector;
			count[connector->connected]++;
		}
	}
	if (count[true])
		return count[true] == 1 ? found[true] : NULL;
	return count[false] == 1 ? found[false] : NULL;
}

/* List the buses that answered, or only those of no connector. *bus is one of them. */
static size_t list_answers(const struct topology *topology, const struct sighting *sightings,
			   bool unpaired, struct buf *list, struct bus_info **bus)
{
	size_t count = 0;

	for (size_t i = 0; i < topology->bus_count; i++) {
		if (!sighting_answered(&sightings[i]) ||
		    (unpaired && sightings[i].bus->connector[0]))
			continue;
		*bus = sightings[i].bus;
		buf_printf(list, "\n  --bus %d  %s: ", (*bus)->number,
			   (*bus)->connector[0] ? (*bus)->connector : (*bus)->adapter);
		edid_describe(sightings[i].block, list);
		count++;
	}
	return count;
}

/* If a bus could not be opened, its reason is the better message for finding nothing. */
static int blame_closed_bus(const struct topology *topology, const struct sighting *sightings,
			    struct error *err)
{
	for (size_t i = 0; i < topology->bus_count; i++)
		if (sightings[i].err.status && sightings[i].err.cause != CAUSE_NO_ANSWER)
			*err = sightings[i].err;
	return STATUS_BUS;
}

static int only_display(const struct topology *topology, const struct sighting *sightings,
			struct bus_info **bus, struct error *err)
{
	struct buf list = { 0 };
	size_t count = list_answers(topology, sightings, false, &list, bus);
	int status = 0;

	if (count > 1) {
		status = error_input(err, "there are several displays, so name one:%s",
				     buf_text(&list));
	} else if (!count) {
		error_format(
			err, STATUS_BUS, CAUSE_NO_BUS,
			"no display was found; --list --all shows the buses, and --bus names one");
		status = blame_closed_bus(topology, sightings, err);
	}
	buf_free(&list);
	return status;
}

static int refuse_unpaired(const struct topology *topology, const struct sighting *sightings,
			   const struct connector *connector, struct error *err)
{
	struct buf list = { 0 };
	struct bus_info *bus;

	error_format(err, STATUS_BUS, CAUSE_NO_BUS,
		     "the driver does not tell which bus leads to %s", connector->name);
	if (list_answers(topology, sightings, true, &list, &bus)) {
		error_append(err, ", and edidflash does not guess. Name the one that you mean:%s",
			     buf_text(&list));
	} else {
		error_append(err,
			     ", and none that could be it answers; --list --all shows the buses");
		blame_closed_bus(topology, sightings, err);
	}
	buf_free(&list);
	return STATUS_BUS;
}

/* Read the buses, to find the connector's or to check an inferred one; or find the only display. */
static int find_on_wire(struct topology *topology, bool named, struct bus_info **bus,
			const struct connector **connector, struct error *err)
{
	struct sighting *sightings = survey_run(topology);
	int status = 0;

	pairing_from_survey(topology, sightings);
	*bus = *connector ? topology_bus(topology, (*connector)->bus) : NULL;
	if (!*bus && named) {
		status = refuse_unpaired(topology, sightings, *connector, err);
	} else if (!*bus) {
		status = only_display(topology, sightings, bus, err);
		*connector = status ? NULL : topology_connector_of(topology, *bus);
	}
	free(sightings);
	return status;
}

static int find(struct topology *topology, const char *spec, bool wire, struct bus_info **bus,
		const struct connector **connector, struct error *err)
{
	if (spec && bus_select(topology, spec, bus, connector, err))
		return err->status;
	if (*bus)
		return 0;
	if (!spec)
		*connector = only_connector(topology, true);
	if (!*connector && !wire)
		*connector = only_connector(topology, false);
	if (*connector)
		*bus = topology_bus(topology, (*connector)->bus);
	if (!wire || (*bus && !(*connector)->inferred))
		return 0;
	return find_on_wire(topology, spec, bus, connector, err);
}

int locate(const char *spec, bool wire, struct location *location, struct error *err)
{
	const struct connector *connector = NULL;
	struct bus_info *bus = NULL;
	struct topology topology;
	int status;

	*location = (struct location){ .spec = spec };
	if (spec && bus_check_spec(spec, err))
		return err->status;
	if (spec && text_starts(spec, MOCK_PREFIX)) {
		location->has_bus = true;
		return mock_describe(spec, &location->bus, err);
	}
	if (spec && bus_spec_number(spec) >= 0)
		discover_one(&topology, bus_spec_number(spec));
	else
		discover(&topology);
	status = find(&topology, spec, wire, &bus, &connector, err);
	location->has_bus = bus && !status;
	location->has_connector = connector && !status;
	if (location->has_bus)
		location->bus = *bus;
	if (location->has_connector)
		location->connector = *connector;
	topology_free(&topology);
	return status;
}

int locate_open(const struct location *location, bool system_too, struct bus **bus,
		struct error *err)
{
	const struct bus_info *info = &location->bus;

	*bus = NULL;
	if (info->class == BUS_SYSTEM && !system_too)
		return error_set(err, STATUS_REFUSED, CAUSE_SYSTEM_BUS,
				 "%s: \"%s\" is not a display's bus but %s.\nIt was not touched. "
				 "--list shows the displays; --force bus lifts this guard.",
				 info->label, info->adapter, info->reason);
	if (info->number < 0 ? mock_open(location->spec, bus, err) : i2cdev_open(info, bus, err))
		return error_prefix(err, "%s", info->label);
	return 0;
}
