// SPDX-License-Identifier: MIT
#include "discover/select.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "bus/mock/mock.h"
#include "discover/key.h"

#define no_bus(...) error_set(err, STATUS_BUS, CAUSE_NO_BUS, __VA_ARGS__)

int bus_spec_number(const char *spec)
{
	uint64_t number;
	char *real;
	int found;

	if (text_to_number(spec, INT_MAX, &number))
		return (int)number;
	if (spec[0] != '/')
		return sysfs_bus_number(spec);
	real = realpath(spec, NULL);
	found = real ? sysfs_bus_number(strrchr(real, '/') + 1) : -1;
	free(real);
	return found < 0 && text_starts(spec, "/dev/") ? sysfs_bus_number(spec + strlen("/dev/"))
						       : found;
}

int bus_check_spec(const char *spec, struct error *err)
{
	struct bus_info info;

	if (text_starts(spec, MOCK_PREFIX))
		return mock_describe(spec, &info, err);
	if (bus_spec_number(spec) >= 0 || text_starts(spec, "/dev/") ||
	    (text_starts(spec, KEY_PREFIX) && spec[strlen(KEY_PREFIX)]) ||
	    (isalpha((unsigned char)spec[0]) && !strpbrk(spec, "/:.")))
		return 0;
	return error_input(err,
			   "\"%.200s\" is not a bus: give a number, /dev/i2c-N, a connector such "
			   "as eDP-1, path:PATH or mock:FILE",
			   spec);
}

/* A key that buses share, udev's ID_PATH, or the sysfs path of any device above the adapter. */
static bool is_at_path(const struct bus_info *bus, const char *spec)
{
	const char *path = spec + strlen(KEY_PREFIX);
	const char *devpath = bus->syspath + strlen("/sys");
	size_t length;

	if (text_starts(path, "/sys/"))
		path += strlen("/sys");
	length = strlen(path);
	length -= length && path[length - 1] == '/';
	return !strcmp(bus->former_key, spec) || !strcmp(bus->id_path, path) ||
	       (length && !strncmp(devpath, path, length) &&
		(!devpath[length] || devpath[length] == '/'));
}

static int select_path(const struct topology *topology, const char *spec, struct bus_info **bus,
		       struct error *err)
{
	/* A bus's own key wins: a USB bridge's is also the path above its multiplexer's buses. */
	for (size_t i = 0; i < topology->bus_count; i++) {
		if (!strcmp(topology->buses[i].key, spec)) {
			*bus = &topology->buses[i];
			return 0;
		}
	}
	for (size_t i = 0; i < topology->bus_count; i++) {
		if (!is_at_path(&topology->buses[i], spec))
			continue;
		if (*bus)
			return error_input(
				err,
				"%s fits both %s and %s; --list --all -v shows each bus's own path",
				spec, (*bus)->label, topology->buses[i].label);
		*bus = &topology->buses[i];
	}
	return *bus ? 0
		    : no_bus("there is no adapter at %s; --list --all -v shows the paths", spec);
}

static bool is_named(const struct connector *connector, const char *spec)
{
	size_t length = strlen(connector->card);

	if (!strncasecmp(spec, connector->card, length) && spec[length] == '-')
		spec += length + 1;
	return !strcasecmp(spec, connector->name);
}

static int select_connector(const struct topology *topology, const char *spec,
			    const struct connector **connector, struct error *err)
{
	for (size_t i = 0; i < topology->connector_count; i++) {
		const struct connector *next = &topology->connectors[i];

		if (!is_named(next, spec))
			continue;
		if (*connector)
			return error_input(err, "two cards have a connector %s; say %s-%s or %s-%s",
					   next->name, (*connector)->card, next->name, next->card,
					   next->name);
		*connector = next;
	}
	if (*connector)
		return 0;
	error_format(err, STATUS_BUS, CAUSE_NO_BUS, "there is no connector %.200s", spec);
	for (size_t i = 0; i < topology->connector_count; i++)
		error_append(err, "%s%s", i ? ", " : "; this machine has ",
			     topology->connectors[i].name);
	return error_append(err, ". A driver may leave out a panel whose EDID is corrupt; --list "
				 "shows the buses");
}

int bus_select(const struct topology *topology, const char *spec, struct bus_info **bus,
	       const struct connector **connector, struct error *err)
{
	int number = bus_spec_number(spec);

	*bus = NULL;
	*connector = NULL;
	if (text_starts(spec, KEY_PREFIX)) {
		if (select_path(topology, spec, bus, err))
			return err->status;
	} else if (number < 0 && spec[0] != '/') {
		return select_connector(topology, spec, connector, err);
	} else {
		*bus = topology_bus(topology, number);
	}
	if (!*bus)
		return no_bus(
			"there is no bus %s; %s", spec,
			topology->bus_count
				? "--list --all shows those there are"
				: "sysfs shows no I2C adapter at all. Is the graphics or adapter "
				  "driver loaded, and i2c-dev (sudo modprobe i2c-dev)?");
	*connector = topology_connector_of(topology, *bus);
	return 0;
}
