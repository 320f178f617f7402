// SPDX-License-Identifier: MIT
#include "cli/operand.h"

#include <string.h>

#include "base/text.h"
#include "cli/output.h"
#include "flash/flash.h"
#include "library/source.h"

static void init(struct operand *operand, bool from_chip)
{
	operand->panel.definition = (struct inifile){ 0 };
	operand->from_chip = from_chip;
	operand->whole_part = false;
	operand->cached = false;
	operand->cut_short = false;
	operand->shortfall.status = STATUS_OK;
}

void operand_free(struct operand *operand)
{
	panel_free(&operand->panel);
}

int operand_apply_sets(struct cli *cli, struct panel *panel, struct findings *notes)
{
	const struct words *sets = &cli->options.sets;
	/* A dump is held against the datasheet of the panel that it matches. */
	const struct panel *match = sets->count && !panel->definition.count
					    ? catalogue_match(&cli->catalogue, &panel->image)
					    : NULL;

	return panel_edit(panel, sets->items, sets->count, match ? &match->definition : NULL, notes,
			  &cli->err);
}

int operand_open_bus(struct cli *cli, struct location *location, struct bus **bus)
{
	int status = locate(cli->options.bus, true, location, &cli->err);

	*bus = NULL;
	return status ? status
		      : locate_open(location, cli->options.force & FLASH_FORCE_BUS, bus, &cli->err);
}

static int read_cached(struct cli *cli, struct operand *operand, struct error *err)
{
	struct location location;
	struct buf copy = { 0 };
	int status = locate(cli->options.bus, false, &location, err);

	if (!status && !location.has_connector)
		status = error_set(
			err, STATUS_BUS, CAUSE_NO_BUS,
			"the kernel keeps a copy only for a connector; name one with --bus");
	if (!status && !connector_cached_edid(&location.connector, &copy))
		status = error_set(err, STATUS_BUS, CAUSE_NO_ANSWER,
				   "the kernel holds no EDID for %s", location.connector.name);
	if (!status) {
		edid_image_set(&operand->panel.image, copy.data, copy.size);
		TEXT_COPY(operand->panel.name, location.connector.name);
		operand->bus = location.has_bus ? location.bus : (struct bus_info){ .number = -1 };
		TEXT_COPY(operand->bus.connector, location.connector.name);
		operand->cached = true;
	}
	buf_free(&copy);
	return status;
}

static int read_wire(struct cli *cli, struct operand *operand)
{
	struct flash_result *result = flash_result_new();
	const struct flash_job job = { .part = cli->options.part,
				       .offset = cli->options.edid_offset };
	struct location location;
	struct bus *bus;
	int status = operand_open_bus(cli, &location, &bus);

	if (!status)
		status = flash_inspect(bus, NULL, &job, result, &cli->err);
	if (!status) {
		edid_image_copy(&operand->panel.image, &result->before);
		if (job.part && operand->whole_part)
			eeprom_part_to_cells(&operand->panel.image, job.offset);
		else if (job.part)
			operand->panel.image.size = flash_edid_size(&result->before, false);
		output_findings(cli, bus->info.label, &result->notes);
		TEXT_COPY(operand->panel.name, bus->info.label);
		operand->bus = bus->info;
		operand->shortfall = result->shortfall;
		operand->cut_short = flash_is_cut_short(result);
	}
	if (!status && cli->options.verbose)
		output_say(cli, "%s: read %zu bytes by %s in %.1f ms", bus->info.label,
			   result->before.size, result->method, (double)result->duration / 1000);
	flash_result_free(result);
	bus_close(bus);
	return status;
}

/* The chip shows which of a part number's variants is nearest. */
static bool peek_at_chip(void *context, struct edid_image *image)
{
	struct cli *cli = context;
	struct operand chip;

	init(&chip, true);
	if (!cli->options.bus || read_wire(cli, &chip))
		return false;
	edid_image_copy(image, &chip.panel.image);
	return true;
}

int operand_load(struct cli *cli, const char *source, struct operand *operand)
{
	struct findings notes = { 0 };
	const struct source_request request = { cli->library, cli->options.pick, peek_at_chip,
						cli };
	int status;

	init(operand, false);
	status = source_resolve(&request, source, &operand->panel, &notes, &cli->err);
	if (!status)
		status = operand_apply_sets(cli, &operand->panel, &notes);
	output_findings(cli, strcmp(source, "-") ? source : "standard input", &notes);
	findings_free(&notes);
	return status;
}

int operand_read_chip(struct cli *cli, bool may_cache, struct operand *operand)
{
	struct findings notes = { 0 };
	struct error second;
	int status;

	init(operand, true);
	operand->whole_part = cli->options.action == ACTION_READ && output_is_bytes(cli);
	status = cli->options.cached ? read_cached(cli, operand, &cli->err)
				     : read_wire(cli, operand);
	if (status == STATUS_BUS && may_cache && !cli->options.bus && !cli->options.cached &&
	    (cli->err.cause == CAUSE_NO_PERMISSION || cli->err.cause == CAUSE_NO_MODULE) &&
	    !read_cached(cli, operand, &second)) {
		findings_add(&notes, FINDING_WARNING, "the chip was not read: %s", cli->err.text);
		status = 0;
	}
	if (operand->cached)
		findings_add(&notes, cli->options.cached ? FINDING_NOTE : FINDING_WARNING,
			     "this is the kernel's copy for %s, which may be mended, overridden or "
			     "stale. It is no backup",
			     operand->bus.connector);
	if (operand->shortfall.status)
		findings_add(&notes, FINDING_WARNING,
			     "%s: the EDID declares more than could be read: %s",
			     operand->panel.name, operand->shortfall.text);
	if (!status)
		status = operand_apply_sets(cli, &operand->panel, &notes);
	output_findings(cli, NULL, &notes);
	findings_free(&notes);
	return status;
}

int operand_each(struct cli *cli, bool may_cache,
		 int (*show)(struct cli *cli, const struct operand *operand))
{
	const struct words *sources = &cli->options.operands;
	struct operand operand;
	int worst = 0;

	if (sources->count && (cli->options.bus || cli->options.cached))
		return error_input(&cli->err, "--%s looks at the chip or at a SOURCE, not both",
				   cli->options.action_name);
	for (size_t i = 0; i < sources->count || !i; i++) {
		int status = sources->count ? operand_load(cli, sources->items[i], &operand)
					    : operand_read_chip(cli, may_cache, &operand);

		if (!status)
			status = show(cli, &operand);
		operand_free(&operand);
		/* One bad file does not hide the rest. */
		if (status > STATUS_DIFFERENT && sources->count > 1) {
			output_error(cli);
			if (output_is_json(cli))
				json_add_line(
					&cli->out,
					output_outcome(cli,
						       json_pack("{so}", "source",
								 json_from_text(sources->items[i])),
						       status));
			cli->reported = true;
		}
		output_flow(cli);
		worst = status > worst ? status : worst;
	}
	return worst;
}
