// SPDX-License-Identifier: MIT
#include "discover/discover.h"

#include <dirent.h>
#include <libudev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "discover/classify.h"
#include "discover/key.h"
#include "discover/pairing.h"

#define ADAPTER_LIST "/sys/bus/i2c/devices"
#define NODE_LIST "/sys/class/i2c-dev"

typedef void visit_fn(struct topology *topology, const char *entry);

static void visit_each(const char *list, visit_fn *visit, struct topology *topology)
{
	DIR *dir = opendir(list);
	const struct dirent *entry;

	while (dir && (entry = readdir(dir)))
		visit(topology, entry->d_name);
	if (dir)
		closedir(dir);
}

/* The bus that an entry of the list stands for, added if it is new; NULL if it is no bus. */
static struct bus_info *add_bus(struct topology *topology, const char *list, const char *entry)
{
	int number = sysfs_bus_number(entry);
	struct bus_info *bus = topology_bus(topology, number);
	char path[SYSFS_TEXT];
	char name[SYSFS_TEXT];

	if (bus || number < 0 || !sysfs_device(list, entry, path))
		return bus;
	bus = ARRAY_ADD(topology->buses, topology->bus_count);
	bus->number = number;
	bus->sibling = -1;
	TEXT_COPY(bus->syspath, path);
	TEXT_COPY(bus->adapter, sysfs_read(path, "name", name));
	topology_link(bus, NULL);
	return bus;
}

static void visit_adapter(struct topology *topology, const char *entry)
{
	add_bus(topology, ADAPTER_LIST, entry);
}

/* The node repeats its adapter's name, so it can stand in for an adapter that was not listed. */
static void visit_node(struct topology *topology, const char *entry)
{
	struct bus_info *bus = add_bus(topology, NODE_LIST, entry);

	if (bus)
		snprintf(bus->node, sizeof(bus->node), "/dev/i2c-%d", bus->number);
}

static void visit_connector(struct topology *topology, const char *entry)
{
	struct connector connector;

	if (connector_read(entry, &connector))
		*ARRAY_ADD(topology->connectors, topology->connector_count) = connector;
}

static int by_number(const void *a, const void *b)
{
	return ((const struct bus_info *)a)->number - ((const struct bus_info *)b)->number;
}

static int by_path(const void *a, const void *b)
{
	return strverscmp(((const struct connector *)a)->syspath,
			  ((const struct connector *)b)->syspath);
}

/* Every bus with its name and key, and every connector. */
static void list_devices(struct topology *topology)
{
	*topology = (struct topology){ 0 };
	visit_each(ADAPTER_LIST, visit_adapter, topology);
	visit_each(NODE_LIST, visit_node, topology);
	visit_each(CONNECTOR_LIST, visit_connector, topology);
	if (topology->connector_count)
		qsort(topology->connectors, topology->connector_count,
		      sizeof(*topology->connectors), by_path);
	key_assign(topology);
}

/* Takes the device over; it may be NULL. */
static void take_properties(struct bus_info *bus, struct udev_device *device)
{
	const char *fixture, *id_path;

	if (!device)
		return;
	fixture = udev_device_get_property_value(device, "EDIDFLASH_FIXTURE");
	id_path = udev_device_get_property_value(device, "ID_PATH");
	bus->fixture |= fixture && !strcmp(fixture, "1");
	if (id_path && !bus->id_path[0])
		TEXT_COPY(bus->id_path, id_path);
	udev_device_unref(device);
}

/* A rule may have set them on the adapter or on its node. */
static void ask_udev(struct udev *udev, struct bus_info *bus)
{
	char node[64];

	snprintf(node, sizeof(node), NODE_LIST "/i2c-%d", bus->number);
	take_properties(bus, udev_device_new_from_syspath(udev, bus->syspath));
	take_properties(bus, udev_device_new_from_syspath(udev, node));
}

static void examine_all(struct topology *topology)
{
	struct udev *udev = udev_new();

	if (topology->bus_count)
		qsort(topology->buses, topology->bus_count, sizeof(*topology->buses), by_number);
	for (size_t i = 0; i < topology->bus_count; i++) {
		classify_adapter(&topology->buses[i]);
		ask_udev(udev, &topology->buses[i]);
	}
	udev_unref(udev);
	pairing_from_sysfs(topology);
}

void discover(struct topology *topology)
{
	list_devices(topology);
	examine_all(topology);
}

void discover_one(struct topology *topology, int number)
{
	struct bus_info *bus;

	list_devices(topology);
	bus = topology_bus(topology, number);
	if (!bus) {
		examine_all(topology);
		return;
	}
	/* Pairing needs the others' names, but only this bus's class decides anything. */
	classify_adapter(bus);
	pairing_from_sysfs(topology);
	memmove(topology->buses, bus, sizeof(*bus));
	topology->bus_count = 1;
}
