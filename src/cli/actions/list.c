// SPDX-License-Identifier: MIT
/* --list: a line for each bus that was probed, with its connector and what answers there. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/output.h"
#include "cli/render/known.h"
#include "cli/render/view.h"
#include "discover/discover.h"
#include "discover/pairing.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "override/override.h"

#define OVERRIDE_MARK "[override: %s]"

static const char *state_of(const struct sighting *sighting)
{
	if (!sighting->probed)
		return "not-probed";
	return sighting->err.status ? cause_name(sighting->err.cause)
				    : edid_contents_name(edid_contents(sighting->block));
}

static void describe(const struct sighting *sighting, struct buf *out)
{
	if (sighting_answered(sighting)) {
		edid_describe(sighting->block, out);
		return;
	}
	buf_printf(out, "(%s)", state_of(sighting));
	for (char *dash; (dash = strchr(out->data, '-'));)
		*dash = ' ';
}

/* Returns `image`. */
static const struct edid_image *base_block(const struct sighting *sighting,
					   struct edid_image *image)
{
	edid_image_set(image, sighting->block, EDID_BLOCK);
	return image;
}

static const char *pairing_of(const struct bus_info *bus)
{
	if (!bus->connector[0])
		return NULL;
	return bus->inferred ? bus->inferred : "linked";
}

static void list_json(struct cli *cli, const struct sighting *sighting, const char *description,
		      const char *override)
{
	const struct bus_info *bus = sighting->bus;
	json_t *object = json_object();
	json_t *display = json_null();
	struct edid_summary summary;
	struct edid_image image;

	if (sighting_answered(sighting) && edid_recognisable(sighting->block)) {
		edid_summarise(sighting->block, &summary);
		display = json_pack("{sosIsIsoso}", "vendor", json_from_text(summary.vendor),
				    "product", (json_int_t)summary.product, "serial",
				    (json_int_t)summary.serial, "name",
				    json_from_optional(summary.name), "description",
				    json_from_text(description));
	}
	view_bus_json(bus, object);
	json_put(object, "card", json_from_optional(bus->card));
	json_put(object, "pairing", json_from_text(pairing_of(bus)));
	json_put(object, "override", json_from_text(override));
	json_put(object, "adapter", json_from_text(bus->adapter));
	json_put(object, "class", json_from_text(bus_class_names[bus->class]));
	json_put(object, "fixture", json_boolean(bus->fixture));
	json_put(object, "state", json_from_text(state_of(sighting)));
	json_put(object, "display", display);
	json_put(object, "model",
		 sighting_answered(sighting)
			 ? known_model_json(cli->library, base_block(sighting, &image))
			 : json_null());
	json_add_line(&cli->out, object);
}

static void list_row(struct cli *cli, const char *number, const char *connector,
		     const char *adapter, int adapter_width, const char *class, const char *display)
{
	output_cell(cli, number, 3);
	output_cell(cli, connector, 9);
	output_cell(cli, adapter, adapter_width);
	output_cell(cli, class, 7);
	output_line(cli, "%s", display);
}

static void list_text(struct cli *cli, const struct sighting *sighting, struct buf *display,
		      const char *override, int adapter_width)
{
	const struct bus_info *bus = sighting->bus;
	char connector[sizeof(bus->connector) + 1];
	struct buf model = { 0 };
	struct edid_image image;
	char number[16];

	snprintf(number, sizeof(number), "%d", bus->number);
	snprintf(connector, sizeof(connector), "%s%s", bus->connector, bus->inferred ? "?" : "");
	if (sighting_answered(sighting))
		known_model_text(cli->library, base_block(sighting, &image), false, &model);
	if (model.size)
		buf_printf(display, " = %s", buf_text(&model));
	buf_free(&model);
	if (override)
		buf_printf(display, "  " OVERRIDE_MARK, override);
	list_row(cli, number, connector, bus->adapter, adapter_width, bus_class_names[bus->class],
		 buf_text(display));
	if (cli->options.verbose)
		output_line(cli, "     %s", bus->key);
}

static void list_one(struct cli *cli, const struct topology *topology,
		     const struct sighting *sighting, int adapter_width)
{
	const struct connector *connector = topology_connector_of(topology, sighting->bus);
	const char *override = connector ? override_kind(connector) : NULL;
	struct buf description = { 0 };

	describe(sighting, &description);
	if (output_is_json(cli))
		list_json(cli, sighting, buf_text(&description), override);
	else
		list_text(cli, sighting, &description, override, adapter_width);
	buf_free(&description);
}

/* What the lines leave unsaid about connectors. */
static void explain_connectors(const struct cli *cli, const struct topology *topology)
{
	bool inferred = false;

	for (size_t i = 0; i < topology->connector_count; i++) {
		const struct connector *connector = &topology->connectors[i];
		const char *override = connector->bus < 0 ? override_kind(connector) : NULL;

		inferred |= connector->inferred != NULL;
		if (override)
			output_say(cli, "%s has no known bus. " OVERRIDE_MARK, connector->name,
				   override);
	}
	if (inferred && !output_is_json(cli))
		output_say(cli,
			   "A connector with \"?\" is inferred: the driver links no bus to it.");
}

/* A bus that could not be opened gets the cure; if none could, the list has failed. */
static int explain_gaps(struct cli *cli, const struct sighting *sightings, size_t count)
{
	bool closed = false;
	bool opened = false;

	for (size_t i = 0; i < count; i++) {
		enum cause cause = sightings[i].err.cause;
		bool is_closed = cause == CAUSE_NO_PERMISSION || cause == CAUSE_NO_MODULE;

		if (is_closed && !closed)
			cli->err = sightings[i].err;
		closed |= is_closed;
		opened |= sightings[i].probed && !is_closed;
	}
	if (closed)
		output_error(cli);
	cli->reported = true;
	return closed && !opened ? STATUS_BUS : 0;
}

int action_list(struct cli *cli)
{
	struct sighting *sightings;
	struct topology topology;
	size_t adapter_width = strlen("ADAPTER");
	size_t shown = 0;
	int status;

	discover(&topology);
	sightings = survey_run(&topology);
	pairing_from_survey(&topology, sightings);
	for (size_t i = 0; i < topology.bus_count; i++)
		if ((sightings[i].probed || cli->options.all) &&
		    strlen(topology.buses[i].adapter) > adapter_width)
			adapter_width = strlen(topology.buses[i].adapter);
	for (size_t i = 0; i < topology.bus_count; i++) {
		if (!sightings[i].probed && !cli->options.all)
			continue;
		if (!shown++ && !output_is_json(cli))
			list_row(cli, "BUS", "CONNECTOR", "ADAPTER", (int)adapter_width, "CLASS",
				 "DISPLAY");
		list_one(cli, &topology, &sightings[i], (int)adapter_width);
	}
	output_flush(cli);
	explain_connectors(cli, &topology);
	if (!topology.bus_count)
		output_say(cli, "There is no I2C adapter. Is the graphics or adapter driver "
				"loaded, and i2c-dev (sudo modprobe i2c-dev)?");
	else if (shown < topology.bus_count)
		output_say(cli,
			   "Not probed, since not known to lead to a display: %zu more; --all "
			   "lists them.",
			   topology.bus_count - shown);
	status = explain_gaps(cli, sightings, topology.bus_count);
	free(sightings);
	topology_free(&topology);
	return status;
}
