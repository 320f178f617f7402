// SPDX-License-Identifier: MIT
/*
 * Small reads of sysfs. They go to the files directly, because libudev spends dozens of system
 * calls on each device, which a short write would notice. What is missing reads as empty.
 */
#ifndef EDIDFLASH_DISCOVER_SYSFS_H
#define EDIDFLASH_DISCOVER_SYSFS_H

#include <stdbool.h>
#include <stddef.h>

/* Room for a device's path or an attribute's value. */
#define SYSFS_TEXT 512

/* The first line of FOLDER/NAME. Returns `text`. */
char *sysfs_read(const char *folder, const char *name, char text[static SYSFS_TEXT]);

bool sysfs_has(const char *folder, const char *name);

/* The last part of the target of the link FOLDER/NAME. It points into `text`. */
const char *sysfs_link_name(const char *folder, const char *name, char text[static SYSFS_TEXT]);

/* The path in /sys/devices of an entry in the list of a bus or a class; false if there is none. */
bool sysfs_device(const char *list, const char *name, char path[static SYSFS_TEXT]);

/* Cut a device's path to its parent's; false, with the path unchanged, if it has no parent. */
bool sysfs_to_parent(char *path);

/* The number of a device named "i2c-N", or -1. */
int sysfs_bus_number(const char *name);

#endif
