// SPDX-License-Identifier: MIT
#include "discover/locate.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "bus/i2cdev.h"
#include "bus/mock/mock.h"
#include "discover/select.h"
#include "discover/survey.h"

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

/* If a bus could not be opened, its reason is the better message. */
static int choose_sighting(const struct topology *topology, const struct sighting *sightings,
			   struct bus_info **bus, struct error *err)
{
	struct buf names = { 0 };
	size_t found = 0;

	for (size_t i = 0; i < topology->bus_count; i++) {
		if (sightings[i].probed && !sightings[i].err.status) {
			*bus = sightings[i].bus;
			buf_add_item(&names, ", ", (*bus)->label);
			found++;
		}
	}
	if (found > 1)
		error_format(err, STATUS_INPUT, CAUSE_INPUT,
			     "there are several displays, so name one with --bus: %s",
			     buf_text(&names));
	buf_free(&names);
	if (found)
		return found > 1 ? STATUS_INPUT : 0;
	error_format(err, STATUS_BUS, CAUSE_NO_BUS,
		     "no display was found; --list --all shows the buses, and --bus names one");
	for (size_t i = 0; i < topology->bus_count; i++)
		if (sightings[i].probed && sightings[i].err.cause != CAUSE_NO_ANSWER)
			*err = sightings[i].err;
	return STATUS_BUS;
}

static int find(struct topology *topology, const char *spec, bool wire, struct bus_info **bus,
		const struct connector **connector, struct error *err)
{
	struct sighting *sightings;
	int status = 0;

	if (spec && bus_select(topology, spec, bus, connector, err))
		return err->status;
	if (!spec)
		*connector = only_connector(topology, true);
	if (!*connector && !spec && !wire)
		*connector = only_connector(topology, false);
	if (*connector && !*bus)
		*bus = topology_bus(topology, (*connector)->bus);
	if (*bus || !wire)
		return 0;
	sightings = survey_run(topology);
	if (*connector)
		*bus = topology_bus(topology, (*connector)->bus);
	if (!*bus)
		status = choose_sighting(topology, sightings, bus, err);
	/* What a survey finds may be another display than the connector that was named. */
	if (spec && *connector && (*connector)->bus < 0 &&
	    (!status || status == STATUS_INPUT || err->cause == CAUSE_NO_BUS))
		status = error_set(err, STATUS_BUS, CAUSE_NO_BUS,
				   "the driver does not tell which bus leads to %s; find its "
				   "number with --list",
				   (*connector)->name);
	if (!spec && *connector && (*connector)->bus < 0)
		*connector = NULL;
	free(sightings);
	return status;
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
