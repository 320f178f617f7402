// SPDX-License-Identifier: MIT
/*
 * For udev's IMPORT{program}: print the class of the bus whose node is named, as edidflash sees it.
 */
#include <stdio.h>
#include <stdlib.h>

#include "discover/discover.h"

int main(int argc, char **argv)
{
	const struct bus_info *bus;
	struct topology topology;

	if (argc != 2) {
		fputs("usage: edidflash-id i2c-N\n", stderr);
		return EXIT_FAILURE;
	}
	discover_one(&topology, sysfs_bus_number(argv[1]));
	bus = topology_bus(&topology, sysfs_bus_number(argv[1]));
	printf("EDIDFLASH_CLASS=%s\n", bus_class_names[bus ? bus->class : BUS_SYSTEM]);
	topology_free(&topology);
	return EXIT_SUCCESS;
}
