// SPDX-License-Identifier: MIT
#include "override/override.h"

#include <string.h>

#include "base/text.h"
#include "discover/discover.h"
#include "override/driver.h"
#include "override/option.h"
#include "override/persistent.h"
#include "override/temporary.h"

static int needs_reboot(const struct connector *connector, struct error *err)
{
	return error_set(err, STATUS_REFUSED, CAUSE_NEEDS_REBOOT,
			 "the driver %s keeps the EDID that it has for %s, so an override needs a "
			 "reboot. Repeat the command with --persist, and then reboot",
			 connector->driver, connector->name);
}

/* The option names no card and takes a name as a prefix, so it can catch a second connector. */
static int check_option(const struct connector *connector, struct error *err)
{
	struct topology topology;
	struct buf value = { 0 };

	if (!option_in_kernel(&value))
		error_format(err, STATUS_REFUSED, CAUSE_OVERRIDE_FAILED,
			     "this kernel cannot load an EDID from a file: it was built without "
			     "CONFIG_DRM_LOAD_EDID_FIRMWARE");
	buf_free(&value);
	discover(&topology);
	for (size_t i = 0; i < topology.connector_count && !err->status; i++) {
		const struct connector *other = &topology.connectors[i];

		if (strcmp(other->syspath, connector->syspath) != 0 &&
		    text_starts(other->name, connector->name) &&
		    (!strcmp(other->name, connector->name) ||
		     !persistent_is_installed(other->name)))
			error_format(err, STATUS_REFUSED, CAUSE_OVERRIDE_FAILED,
				     "the kernel would use a persistent override of %s for %s-%s "
				     "too. Use another port, or leave out --persist",
				     connector->name, other->card, other->name);
	}
	topology_free(&topology);
	return err->status;
}

/* Make the driver look again, and see whether it took the image or, for NULL, let go of one. */
static enum override_effect take_effect(struct override *override,
					const struct connector *connector,
					const struct driver_view *before,
					const struct edid_image *image)
{
	bool present = connector->syspath[0];
	enum override_effect effect = OVERRIDE_AT_BOOT;
	struct driver_view after;

	if (present && !driver_reads_once(connector))
		driver_probe(&override->steps, connector);
	if (override->steps.dry_run || override->steps.err->status)
		return OVERRIDE_PLANNED;
	if (!present)
		return OVERRIDE_ON_CONNECT;
	if (driver_reads_once(connector))
		return OVERRIDE_AT_BOOT;
	driver_view_take(connector, &after);
	if (after.disconnected)
		effect = OVERRIDE_ON_CONNECT;
	else if (image ? driver_uses(before, &after, image, &override->notes)
		       : !driver_same_edid(before, &after))
		effect = OVERRIDE_NOW;
	driver_view_free(&after);
	return effect;
}

int override_set(struct override *override, const struct connector *connector,
		 const struct edid_image *image, bool persist)
{
	struct steps *steps = &override->steps;
	struct driver_view before;

	if (!persist && driver_reads_once(connector))
		return needs_reboot(connector, steps->err);
	if (persist && check_option(connector, steps->err))
		return steps->err->status;
	driver_view_take(connector, &before);
	if (persist) {
		persistent_set(steps, connector->name, image, &override->parameter,
			       &override->notes);
		/* A temporary override would outrank it. */
		temporary_unset(steps, connector);
	} else {
		temporary_set(steps, connector, image);
	}
	override->effect = take_effect(override, connector, &before, image);
	driver_view_free(&before);
	if (!persist && override->effect == OVERRIDE_AT_BOOT) {
		temporary_unset(steps, connector);
		driver_probe(steps, connector);
		if (!steps->err->status)
			needs_reboot(connector, steps->err);
	}
	return steps->err->status;
}

/* The option can still name an image that was deleted by hand. */
static bool is_persistent(const char *connector)
{
	struct buf running = { 0 };
	bool named = option_in_kernel(&running) && option_has_ours(buf_text(&running), connector);

	buf_free(&running);
	return named || persistent_is_installed(connector);
}

int override_unset(struct override *override, const struct connector *connector)
{
	bool persistent = is_persistent(connector->name);
	struct steps *steps = &override->steps;
	struct driver_view before;

	override->effect = OVERRIDE_NEEDLESS;
	if (persistent || temporary_is_set(connector)) {
		driver_view_take(connector, &before);
		if (persistent)
			persistent_set(steps, connector->name, NULL, &override->parameter,
				       &override->notes);
		temporary_unset(steps, connector);
		override->effect = take_effect(override, connector, &before, NULL);
		driver_view_free(&before);
	}
	if (override->effect != OVERRIDE_PLANNED && connector->syspath[0] &&
	    connector_override(connector) != CONNECTOR_OWN_EDID)
		findings_add(
			&override->notes, FINDING_WARNING,
			"%s has an override that edidflash did not make for it, and that stays",
			connector->name);
	return steps->err->status;
}

void override_free(struct override *override)
{
	findings_free(&override->steps.taken);
	findings_free(&override->notes);
	buf_free(&override->parameter);
}

static bool uses_installed_image(const struct connector *connector)
{
	struct buf image = { 0 }, copy = { 0 };
	bool same = persistent_image(connector->name, &image) &&
		    connector_cached_edid(connector, &copy) && copy.size <= image.size &&
		    !memcmp(copy.data, image.data, copy.size);

	buf_free(&copy);
	buf_free(&image);
	return same;
}

const char *override_kind(const struct connector *connector)
{
	bool named = connector_override(connector) == CONNECTOR_FIRMWARE;

	if (temporary_is_active(connector))
		return "temporary";
	if (persistent_is_installed(connector->name))
		return named && uses_installed_image(connector) ? "persistent" : "pending";
	return named ? "firmware" : NULL;
}
