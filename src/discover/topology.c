// SPDX-License-Identifier: MIT
#include "discover/topology.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "discover/classify.h"

typedef void visit_fn(struct topology *topology, struct udev_device *device);

static const char *or_empty(const char *text)
{
	return text ? text : "";
}

struct bus_info *topology_bus(const struct topology *topology, int number)
{
	for (size_t i = 0; i < topology->bus_count; i++)
		if (topology->buses[i].number == number)
			return &topology->buses[i];
	return NULL;
}

/*
 * The adapter's place, less every number that the kernel hands out in the order things appear:
 * buses, cards, HID devices. Its name tells it from its siblings, but a USB bridge has none, and
 * its name can hold such a number too.
 */
static void make_key(struct bus_info *info, const char *devpath)
{
	static const char *const counted[] = { "i2c-[0-9]*", "card[0-9]*", "????:????:????.????*",
					       "[0-9]*-00[0-9a-f][0-9a-f]" };
	const char *channel = strstr(info->adapter, "-mux ");
	char *copy = alloc_string(devpath);
	struct buf key = { 0 };
	char *state;

	buf_add_text(&key, "path:");
	for (const char *word = strtok_r(copy, "/", &state); word;
	     word = strtok_r(NULL, "/", &state)) {
		bool stable = strcmp(word, "drm") != 0;

		for (size_t i = 0; i < ARRAY_SIZE(counted); i++)
			stable &= fnmatch(counted[i], word, 0) != 0;
		if (stable)
			buf_printf(&key, "/%s", word);
	}
	if (channel || !strstr(devpath, "/usb"))
		buf_printf(&key, "#%s",
			   channel ? channel + 1
			   : !fnmatch("card[0-9]*-*", info->adapter, 0)
				   ? strchr(info->adapter, '-') + 1
				   : info->adapter);
	TEXT_COPY(info->key, buf_text(&key));
	buf_free(&key);
	free(copy);
}

static void take_properties(struct bus_info *info, struct udev_device *device)
{
	info->fixture |=
		!strcmp(or_empty(udev_device_get_property_value(device, "EDIDFLASH_FIXTURE")), "1");
	if (!info->id_path[0])
		TEXT_COPY(info->id_path,
			  or_empty(udev_device_get_property_value(device, "ID_PATH")));
}

static struct bus_info *add_bus(struct topology *topology, struct udev_device *adapter, int number,
				const char *name)
{
	struct bus_info *info = ARRAY_ADD(topology->buses, topology->bus_count);

	info->number = number;
	info->sibling = -1;
	snprintf(info->label, sizeof(info->label), "i2c-%d", number);
	TEXT_COPY(info->adapter, or_empty(name));
	TEXT_COPY(info->syspath, udev_device_get_syspath(adapter));
	make_key(info, udev_device_get_devpath(adapter));
	take_properties(info, adapter);
	classify_adapter(adapter, info);
	return info;
}

static void visit_adapter(struct topology *topology, struct udev_device *device)
{
	int number = classify_bus_number(udev_device_get_sysname(device));

	if (number >= 0 && !topology_bus(topology, number))
		add_bus(topology, device, number, udev_device_get_sysattr_value(device, "name"));
}

/* The node repeats its adapter's name, so it can stand in for an adapter that was not listed. */
static void visit_node(struct topology *topology, struct udev_device *device)
{
	int number = classify_bus_number(udev_device_get_sysname(device));
	struct bus_info *info = topology_bus(topology, number);

	if (number < 0)
		return;
	if (!info)
		info = add_bus(topology, device, number,
			       udev_device_get_sysattr_value(device, "name"));
	snprintf(info->node, sizeof(info->node), "/dev/i2c-%d", number);
	take_properties(info, device);
}

void topology_link(struct bus_info *bus, const struct connector *connector)
{
	/* Two connectors can share a bus; the one in use names it. */
	if (bus->class == BUS_SYSTEM || (bus->connector[0] && !connector->connected))
		return;
	bus->class = BUS_DISPLAY;
	TEXT_COPY(bus->connector, connector->name);
	TEXT_COPY(bus->card, connector->card);
	snprintf(bus->label, sizeof(bus->label), "i2c-%d (%s)", bus->number, connector->name);
}

/* The last part of a symbolic link's target, or "". */
static const char *link_name(const char *folder, const char *link, char target[static PATH_MAX])
{
	char *path = alloc_printf("%s/%s", folder, link);
	ssize_t length = readlink(path, target, PATH_MAX - 1);

	free(path);
	target[length > 0 ? length : 0] = '\0';
	return strrchr(target, '/') ? strrchr(target, '/') + 1 : target;
}

/*
 * A child adapter is the AUX channel; a link, "ddc" or on i915 before 6.2 "i2c-N", is the plain
 * pins.
 */
static void find_buses(const char *syspath, int *aux, int *pins)
{
	DIR *dir = opendir(syspath);
	const struct dirent *entry;
	char target[PATH_MAX];

	*pins = classify_bus_number(link_name(syspath, "ddc", target));
	*aux = -1;
	while (dir && (entry = readdir(dir))) {
		int number = classify_bus_number(entry->d_name);

		if (number >= 0)
			*(*link_name(syspath, entry->d_name, target) ? pins : aux) = number;
	}
	if (dir)
		closedir(dir);
}

/* nouveau links nothing, but names an AUX adapter on the same device after its connector. */
static int find_by_name(const struct topology *topology, const struct connector *connector)
{
	const char *drm = strstr(connector->syspath, "/drm/");

	for (size_t i = 0; drm && i < topology->bus_count; i++)
		if (!strcmp(topology->buses[i].adapter, connector->name) &&
		    !strncmp(topology->buses[i].syspath, connector->syspath,
			     (size_t)(drm - connector->syspath) + 1))
			return topology->buses[i].number;
	return -1;
}

static void visit_connector(struct topology *topology, struct udev_device *device)
{
	const char *sysname = udev_device_get_sysname(device);
	struct connector *connector;
	struct bus_info *bus;
	char target[PATH_MAX];
	int pins;

	if (fnmatch("card[0-9]*-*", sysname, 0) != 0)
		return;
	connector = ARRAY_ADD(topology->connectors, topology->connector_count);
	snprintf(connector->card, sizeof(connector->card), "%.*s", (int)strcspn(sysname, "-"),
		 sysname);
	TEXT_COPY(connector->name, strchr(sysname, '-') + 1);
	TEXT_COPY(connector->syspath, udev_device_get_syspath(device));
	TEXT_COPY(connector->driver, link_name(connector->syspath, "../../../driver", target));
	connector->connected =
		!strcmp(or_empty(udev_device_get_sysattr_value(device, "status")), "connected");
	find_buses(connector->syspath, &connector->bus, &pins);
	if (connector->bus < 0)
		connector->bus = find_by_name(topology, connector);
	if (connector->bus < 0)
		connector->bus = pins;
	if ((bus = topology_bus(topology, pins)))
		topology_link(bus, connector);
	if ((bus = topology_bus(topology, connector->bus)) && pins != connector->bus) {
		topology_link(bus, connector);
		bus->sibling = pins;
	}
}

static void scan(struct udev *udev, const char *subsystem, visit_fn *visit,
		 struct topology *topology)
{
	struct udev_enumerate *list = udev_enumerate_new(udev);
	struct udev_list_entry *entry;

	udev_enumerate_add_match_subsystem(list, subsystem);
	udev_enumerate_scan_devices(list);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(list)) {
		struct udev_device *device =
			udev_device_new_from_syspath(udev, udev_list_entry_get_name(entry));

		if (device)
			visit(topology, device);
		udev_device_unref(device);
	}
	udev_enumerate_unref(list);
}

static int by_number(const void *a, const void *b)
{
	return ((const struct bus_info *)a)->number - ((const struct bus_info *)b)->number;
}

void discover(struct topology *topology)
{
	struct udev *udev = udev_new();

	*topology = (struct topology){ 0 };
	scan(udev, "i2c", visit_adapter, topology);
	scan(udev, "i2c-dev", visit_node, topology);
	scan(udev, "drm", visit_connector, topology);
	udev_unref(udev);
	if (topology->bus_count)
		qsort(topology->buses, topology->bus_count, sizeof(*topology->buses), by_number);
}

void topology_free(struct topology *topology)
{
	free(topology->buses);
	free(topology->connectors);
	*topology = (struct topology){ 0 };
}

bool connector_is_built_in(const struct connector *connector)
{
	return text_starts(connector->name, "eDP-") || text_starts(connector->name, "LVDS-") ||
	       text_starts(connector->name, "DSI-");
}

bool connector_cached_edid(const struct connector *connector, struct buf *out)
{
	char *path = alloc_printf("%s/edid", connector->syspath);
	struct error err;
	int status = file_read(path, 32768, out, &err);

	free(path);
	return !status && out->size >= 128 && out->size % 128 == 0;
}
