// SPDX-License-Identifier: MIT
#include "discover/hotplug.h"

#include <libudev.h>
#include <stdlib.h>

#include "base/alloc.h"

struct bus_monitor {
	struct udev *udev;
	struct udev_monitor *events;
};

struct bus_monitor *bus_monitor_open(void)
{
	struct bus_monitor *monitor = alloc_zero(sizeof(*monitor));

	monitor->udev = udev_new();
	monitor->events = udev_monitor_new_from_netlink(monitor->udev, "udev");
	/* A hotplug is a "change" of the card, not of the connector. */
	if (!monitor->events ||
	    udev_monitor_filter_add_match_subsystem_devtype(monitor->events, "i2c-dev", NULL) < 0 ||
	    udev_monitor_filter_add_match_subsystem_devtype(monitor->events, "drm", NULL) < 0 ||
	    udev_monitor_enable_receiving(monitor->events) < 0) {
		bus_monitor_close(monitor);
		return NULL;
	}
	return monitor;
}

void bus_monitor_close(struct bus_monitor *monitor)
{
	if (!monitor)
		return;
	udev_monitor_unref(monitor->events);
	udev_unref(monitor->udev);
	free(monitor);
}

int bus_monitor_fd(struct bus_monitor *monitor)
{
	return monitor ? udev_monitor_get_fd(monitor->events) : -1;
}

bool bus_monitor_drain(struct bus_monitor *monitor)
{
	struct udev_device *device;
	bool any = false;

	while (monitor && (device = udev_monitor_receive_device(monitor->events))) {
		udev_device_unref(device);
		any = true;
	}
	return any;
}
