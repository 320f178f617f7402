// SPDX-License-Identifier: MIT
/*
 * A connector is the kernel's name for one output of a graphics card, such as eDP-1. The kernel
 * keeps a copy of the EDID that it uses there: the display's own, or an override that it was given.
 */
#ifndef EDIDFLASH_DISCOVER_CONNECTOR_H
#define EDIDFLASH_DISCOVER_CONNECTOR_H

#include <stdbool.h>

#include "base/buf.h"
#include "discover/sysfs.h"

#define CONNECTOR_LIST "/sys/class/drm"
#define CONNECTOR_FIRMWARE_PARAMETER "/sys/module/drm/parameters/edid_firmware"

struct connector {
	char card[16];
	char name[40];
	char syspath[SYSFS_TEXT];
	char driver[32];
	bool connected;       /* as the kernel last saw it; a damaged EDID can make this false */
	int bus;              /* -1 where it is not known */
	int pins;             /* the plain I2C bus that sysfs links it to, or -1 */
	const char *inferred; /* how `bus` was found where sysfs has no link, else NULL */
};

enum connector_override {
	CONNECTOR_OWN_EDID,
	CONNECTOR_DEBUGFS,  /* the file edid_override, which only root can see */
	CONNECTOR_FIRMWARE, /* the module option drm.edid_firmware */
};

/* Read an entry of CONNECTOR_LIST; false if it is no connector. */
bool connector_read(const char *entry, struct connector *connector);

/* Whether the connector is a laptop's own panel. */
bool connector_is_built_in(const struct connector *connector);

/* Whether a device is below the connector's graphics card. */
bool connector_card_has(const struct connector *connector, const char *syspath);

/* Append the kernel's copy of the EDID; false if it holds none. */
bool connector_cached_edid(const struct connector *connector, struct buf *out);

/* The path of one of the connector's files in debugfs, to be freed. */
char *connector_debugfs_path(const struct connector *connector, const char *file);

/* Whether the kernel's lockdown closes those files, as it does under Secure Boot. */
bool connector_debugfs_is_locked(void);

/* Append the EDID that debugfs holds for the connector; false if it holds none or is closed. */
bool connector_debugfs_edid(const struct connector *connector, struct buf *out);

/* What the running kernel has been told to use in place of the display's EDID. */
enum connector_override connector_override(const struct connector *connector);

#endif
