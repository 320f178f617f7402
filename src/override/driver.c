// SPDX-License-Identifier: MIT
#include "override/driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "edid/split.h"
#include "edid/timing.h"

#define MODES_LIMIT 65536

/* From intel_dp.c, intel_lvds.c and amdgpu's link_detection.c; the virtual ones as seen on QEMU. */
bool driver_reads_once(const struct connector *connector)
{
	static const char *const for_panels[] = { "i915", "xe", "amdgpu", NULL };
	static const char *const always[] = { "bochs-drm", "virtio-pci", NULL };

	return text_choice(connector->driver, always) >= 0 ||
	       (connector_is_built_in(connector) &&
		text_choice(connector->driver, for_panels) >= 0);
}

/* The word for "status" that keeps a connector forced as it is now, or NULL. */
static const char *forced_state(const char *debugfs)
{
	static const char *const shown[] = { "on", "digital", "off", NULL };
	static const char *const written[] = { "on", "on-digital", "off" };
	char text[SYSFS_TEXT];
	int index = text_choice(sysfs_read(debugfs, "force", text), shown);

	return index < 0 ? NULL : written[index];
}

void driver_probe(struct steps *steps, const struct connector *connector)
{
	char *debugfs = connector_debugfs_path(connector, "");
	char *hotplug = connector_debugfs_path(connector, "trigger_hotplug");
	char *status = alloc_printf("%s/status", connector->syspath);
	bool open = !connector_debugfs_is_locked();
	const char *forced = open ? forced_state(debugfs) : NULL;

	/* amdgpu reads an EDID only when a display is plugged in, which this file imitates. */
	if (open && sysfs_has(debugfs, "trigger_hotplug")) {
		steps_tell(steps, hotplug, "0");
		steps_tell(steps, hotplug, "1");
	}
	/* "detect" also ends a forced state, such as video=DP-1:e sets. */
	steps_tell(steps, status, "detect");
	if (forced)
		steps_tell(steps, status, forced);
	free(status);
	free(hotplug);
	free(debugfs);
}

void driver_view_take(const struct connector *connector, struct driver_view *view)
{
	char *modes = alloc_printf("%s/modes", connector->syspath);
	char status[SYSFS_TEXT];
	struct error err;

	*view = (struct driver_view){ 0 };
	view->disconnected =
		!strcmp(sysfs_read(connector->syspath, "status", status), "disconnected");
	connector_cached_edid(connector, &view->edid);
	file_read(modes, MODES_LIMIT, &view->modes, &err);
	free(modes);
}

void driver_view_free(struct driver_view *view)
{
	buf_free(&view->edid);
	buf_free(&view->modes);
}

bool driver_same_edid(const struct driver_view *a, const struct driver_view *b)
{
	return a->edid.size && a->edid.size == b->edid.size &&
	       !memcmp(a->edid.data, b->edid.data, a->edid.size);
}

/* The kernel's name for the image's first detailed timing, or "". */
static void name_preferred_mode(const struct edid_image *image, char name[static 32])
{
	struct edid_timing timing;
	struct edid_parts parts;

	name[0] = '\0';
	edid_split(image, &parts);
	for (size_t i = 0; i < parts.count && !name[0]; i++)
		if (edid_timing_of(&parts.items[i], &timing))
			snprintf(name, 32, "%ux%u%s", timing.h.active, timing.height,
				 timing.interlaced ? "i" : "");
	free(parts.items);
}

/*
 * The copy alone proves nothing: Linux 6.1 puts an override from debugfs there at once, even where
 * the driver goes on with the modes of the EDID that it read first.
 */
bool driver_uses(const struct driver_view *before, const struct driver_view *after,
		 const struct edid_image *image, struct findings *notes)
{
	const char *modes = buf_text(&after->modes);
	char preferred[32];

	if (after->disconnected ||
	    !edid_image_starts_with(image, (const uint8_t *)after->edid.data, after->edid.size))
		return false;
	name_preferred_mode(image, preferred);
	if (!preferred[0] || (text_starts(modes, preferred) && modes[strlen(preferred)] == '\n'))
		return true;
	if (*modes && !strcmp(modes, buf_text(&before->modes)) && !driver_same_edid(before, after))
		return false;
	findings_add(
		notes, FINDING_WARNING,
		"the driver does not prefer the image's first mode, %s; the port may be unable "
		"to carry it",
		preferred);
	return true;
}
