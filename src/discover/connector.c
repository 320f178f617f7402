// SPDX-License-Identifier: MIT
#include "discover/connector.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "edid/image.h"

/*
 * An adapter that is the connector's child is its AUX channel. A link leads to the plain pins: it
 * is called "ddc", or on i915 before Linux 6.2 "i2c-N".
 */
static void find_buses(struct connector *connector)
{
	DIR *dir = opendir(connector->syspath);
	const struct dirent *entry;
	char text[SYSFS_TEXT];
	int aux = -1;

	connector->pins = sysfs_bus_number(sysfs_link_name(connector->syspath, "ddc", text));
	while (dir && (entry = readdir(dir))) {
		int number = sysfs_bus_number(entry->d_name);

		if (number >= 0 && *sysfs_link_name(connector->syspath, entry->d_name, text))
			connector->pins = number;
		else if (number >= 0)
			aux = number;
	}
	if (dir)
		closedir(dir);
	connector->bus = aux >= 0 ? aux : connector->pins;
}

bool connector_read(const char *entry, struct connector *connector)
{
	char text[SYSFS_TEXT];

	*connector = (struct connector){ 0 };
	if (fnmatch("card[0-9]*-*", entry, 0) != 0 ||
	    !sysfs_device(CONNECTOR_LIST, entry, connector->syspath))
		return false;
	snprintf(connector->card, sizeof(connector->card), "%.*s", (int)strcspn(entry, "-"), entry);
	TEXT_COPY(connector->name, strchr(entry, '-') + 1);
	TEXT_COPY(connector->driver, sysfs_link_name(connector->syspath, "../../../driver", text));
	connector->connected = !strcmp(sysfs_read(connector->syspath, "status", text), "connected");
	find_buses(connector);
	return true;
}

bool connector_is_built_in(const struct connector *connector)
{
	return text_starts(connector->name, "eDP-") || text_starts(connector->name, "LVDS-") ||
	       text_starts(connector->name, "DSI-");
}

bool connector_card_has(const struct connector *connector, const char *syspath)
{
	const char *drm = strstr(connector->syspath, "/drm/");

	return drm && !strncmp(syspath, connector->syspath, (size_t)(drm - connector->syspath) + 1);
}

/* Takes the path over. */
static bool read_edid(char *path, struct buf *out)
{
	struct error err;
	int status = file_read(path, EDID_MAX_SIZE, out, &err);

	free(path);
	return !status && out->size && out->size % EDID_BLOCK == 0;
}

bool connector_cached_edid(const struct connector *connector, struct buf *out)
{
	return read_edid(alloc_printf("%s/edid", connector->syspath), out);
}

char *connector_debugfs_path(const struct connector *connector, const char *file)
{
	return alloc_printf("/sys/kernel/debug/dri/%s/%s/%s", connector->card + strlen("card"),
			    connector->name, file);
}

bool connector_debugfs_is_locked(void)
{
	char modes[SYSFS_TEXT];

	return *sysfs_read("/sys/kernel/security", "lockdown", modes) && !strstr(modes, "[none]");
}

/* Under lockdown each attempt would put a line in the kernel's log. */
bool connector_debugfs_edid(const struct connector *connector, struct buf *out)
{
	return !connector_debugfs_is_locked() &&
	       read_edid(connector_debugfs_path(connector, "edid_override"), out);
}

/* As drm_edid_load.c does: "NAME:FILE" takes NAME as a prefix, and a bare FILE is for all. */
static bool has_firmware(const struct connector *connector)
{
	struct buf value = { 0 };
	struct error err;
	bool found = false;

	file_read(CONNECTOR_FIRMWARE_PARAMETER, 2 * (size_t)PATH_MAX, &value, &err);
	for (char *rest = value.data; rest && !found;) {
		const char *entry = strsep(&rest, ",\n");
		size_t length = strcspn(entry, ":");

		found = entry[length] ? !strncmp(connector->name, entry, length) : length > 0;
	}
	buf_free(&value);
	return found;
}

enum connector_override connector_override(const struct connector *connector)
{
	struct buf edid = { 0 };
	bool in_debugfs = connector_debugfs_edid(connector, &edid);

	buf_free(&edid);
	if (in_debugfs)
		return CONNECTOR_DEBUGFS;
	return has_firmware(connector) ? CONNECTOR_FIRMWARE : CONNECTOR_OWN_EDID;
}
