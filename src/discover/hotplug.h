// SPDX-License-Identifier: MIT
/*
 * A monitor hears from udev when adapters and connectors come and go. It tells only that something
 * changed; the caller then looks its buses up again.
 */
#ifndef EDIDFLASH_DISCOVER_HOTPLUG_H
#define EDIDFLASH_DISCOVER_HOTPLUG_H

#include <stdbool.h>

struct bus_monitor;

/* NULL where udev's events cannot be had. The other calls accept that. */
struct bus_monitor *bus_monitor_open(void);
void bus_monitor_close(struct bus_monitor *monitor);

/* A descriptor that becomes readable on an event, or -1. */
int bus_monitor_fd(struct bus_monitor *monitor);

/* Take the waiting events; returns whether there were any. */
bool bus_monitor_drain(struct bus_monitor *monitor);

#endif
