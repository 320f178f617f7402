// SPDX-License-Identifier: MIT
/* --override */
#include "override/override.h"

#include <strings.h>

#include "base/text.h"
#include "cli/operand.h"
#include "cli/output.h"
#include "edid/check.h"
#include "override/persistent.h"

static const struct {
	const char *word; /* for JSON */
	const char *set;
	const char *unset;
} effects[] = {
	[OVERRIDE_PLANNED] = { NULL, "nothing was changed (--dry-run)",
			       "nothing was changed (--dry-run)" },
	[OVERRIDE_NEEDLESS] = { NULL, NULL, "edidflash has no override there to remove" },
	[OVERRIDE_NOW] = { "now",
			   "the kernel now uses the image, as its copy and its modes confirm",
			   "the override is removed, and the kernel no longer uses it" },
	[OVERRIDE_ON_CONNECT] = { "on-connect",
				  "the override is set, but not confirmed: the kernel sees no "
				  "display there. It applies when one is plugged in",
				  "the override is removed" },
	[OVERRIDE_AT_BOOT] = { "at-boot",
			       "the override is installed, but the driver keeps the EDID that it "
			       "has until you reboot",
			       "the override is removed, but the driver keeps the EDID that it has "
			       "until you reboot" },
};

/* No bus is opened. A connector that is gone can still have an override to remove. */
static int find_connector(struct cli *cli, bool removing, struct connector *connector)
{
	struct location location;
	int status = locate(cli->options.bus, false, &location, &cli->err);

	*connector = location.connector;
	if (status == STATUS_BUS && removing) {
		TEXT_COPY(connector->name, cli->options.bus);
		if (persistent_is_installed(connector->name))
			status = 0;
	} else if (!status && !location.has_connector) {
		status = error_set(&cli->err, STATUS_BUS, CAUSE_NO_BUS,
				   "an override is for a connector, and %s is not known to lead to "
				   "one. Name it with --bus; ls " CONNECTOR_LIST " shows them",
				   location.bus.label);
	}
	return status;
}

/* The kernel takes only a valid EDID, of just the length that it declares. */
static int load_image(struct cli *cli, struct operand *source)
{
	struct edid_image *image = &source->panel.image;

	if (operand_load(cli, cli->options.operands.items[0], source))
		return cli->err.status;
	if (edid_require_sound(image, &cli->err))
		return error_prefix(&cli->err, "%s", source->panel.name);
	image->size = edid_declared_size(image->data, image->size);
	return 0;
}

static void advise(const struct cli *cli, const struct override *override,
		   const struct connector *connector, bool removing)
{
	const char *parameter = buf_text(&override->parameter);
	struct findings warnings = { 0 };

	if (text_ends_any_case(parameter, "="))
		findings_add(
			&warnings, FINDING_WARNING,
			"take drm.edid_firmware off the kernel's command line in your boot loader");
	else if (*parameter)
		findings_add(&warnings, FINDING_WARNING,
			     "at boot this kernel takes the option only from its command line. Put "
			     "this there in your boot loader, in place of any other "
			     "drm.edid_firmware:\n  %s",
			     parameter);
	output_findings(cli, NULL, &warnings);
	findings_free(&warnings);
	if (removing || cli->options.dry_run)
		return;
	if (override->effect == OVERRIDE_ON_CONNECT)
		output_say(cli,
			   "To drive a display that the kernel does not notice:\n"
			   "  echo on | sudo tee " CONNECTOR_LIST "/%s-%s/status",
			   connector->card, connector->name);
	output_say(cli, "The chip is unchanged. %s:\n  sudo edidflash --bus %s --override none",
		   cli->options.persist ? "To remove the override"
					: "The override ends at the next boot, or with",
		   cli->options.bus);
}

static void report_text(struct cli *cli, const struct override *override,
			const struct connector *connector, bool removing)
{
	for (size_t i = 0; i < override->steps.taken.count; i++) {
		const char *step = override->steps.taken.items[i].text;

		if (cli->options.dry_run && !output_is_json(cli))
			output_line(cli, "%s", step);
		else if (cli->options.persist || removing || cli->options.verbose)
			output_say(cli, "  %s", step);
	}
	output_flush(cli);
	output_findings(cli, NULL, &override->notes);
	if (cli->err.status) {
		output_error(cli);
		return;
	}
	output_say(cli, "%s: %s.", connector->name,
		   removing ? effects[override->effect].unset : effects[override->effect].set);
	advise(cli, override, connector, removing);
}

static void report_json(struct cli *cli, const struct override *override,
			const struct connector *connector, const char *source)
{
	int status = cli->err.status;
	json_t *object = json_object();
	json_t *steps = json_array();

	for (size_t i = 0; i < override->steps.taken.count; i++)
		json_array_append_new(steps, json_from_text(override->steps.taken.items[i].text));
	json_put(object, "action", json_from_text(cli->options.action_name));
	json_put(object, "connector", json_from_text(connector->name));
	json_put(object, "card", json_from_optional(connector->card));
	json_put(object, "source", json_from_text(source));
	json_put(object, "persist", json_boolean(cli->options.persist));
	json_put(object, "dry_run", json_boolean(cli->options.dry_run));
	json_put(object, "effect", json_from_text(status ? NULL : effects[override->effect].word));
	json_put(object, "steps", steps);
	json_put(object, "parameter", json_from_optional(buf_text(&override->parameter)));
	json_put(object, "findings", output_findings_json(&override->notes));
	json_add_line(&cli->out, output_outcome(cli, object, status));
}

/* `panel` is NULL to remove the override. */
static int change(struct cli *cli, const struct panel *panel)
{
	struct override override = { .steps = { .dry_run = cli->options.dry_run,
						.err = &cli->err } };
	struct connector connector;
	int status = find_connector(cli, !panel, &connector);

	if (status)
		return status;
	cli->err = (struct error){ 0 };
	status = panel ? override_set(&override, &connector, &panel->image, cli->options.persist)
		       : override_unset(&override, &connector);
	if (status && panel && cli->options.persist && override.steps.taken.count)
		error_append(&cli->err,
			     ".\nTo undo the steps above: sudo edidflash --bus %s "
			     "--override none",
			     cli->options.bus);
	cli->reported = true;
	report_text(cli, &override, &connector, !panel);
	if (output_is_json(cli))
		report_json(cli, &override, &connector, panel ? panel->name : NULL);
	override_free(&override);
	return status;
}

int action_override(struct cli *cli)
{
	struct operand source;
	int status;

	if (!strcasecmp(cli->options.operands.items[0], "none"))
		return cli->options.sets.count
			       ? error_input(&cli->err, "--set does not go with --override none")
			       : change(cli, NULL);
	status = load_image(cli, &source);
	if (!status)
		status = change(cli, &source.panel);
	operand_free(&source);
	return status;
}
