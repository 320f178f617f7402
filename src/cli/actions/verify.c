// SPDX-License-Identifier: MIT
/* --verify */
#include "cli/output.h"
#include "cli/render/view.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "flash/edit.h"
#include "flash/flash.h"

static int prepare(void *context, struct flash_result *result, struct error *err)
{
	const struct cli *cli = context;

	/* A chip with nothing to keep simply differs. */
	flash_keep(result, cli->options.keep, err);
	return 0;
}

static void report(struct cli *cli, const struct bus_info *bus, const struct panel *source,
		   const struct flash_result *result, int status)
{
	struct edid_changes changes = { 0 };
	struct buf what = { 0 };

	if (status && edid_recognisable(result->before.data))
		edid_diff(&result->before, &result->target, &changes);
	edid_describe(result->before.data, &what);
	if (output_is_json(cli)) {
		json_t *object = json_pack(
			"{sssosbsoso}", "action", "verify", "source", json_from_text(source->name),
			"same", !status, "changes", view_changes_json(&changes), "hex",
			json_from_bytes(result->before.data, result->before.size));

		view_bus_json(bus, object);
		json_add_line(&cli->out, output_outcome(cli, object, status));
	} else if (status) {
		output_line(cli, "%s", cli->err.text);
		output_line(cli, "It holds %s; from that to %s:", buf_text(&what), source->name);
		view_changes(&changes, "  ", &cli->out);
	} else {
		output_say(cli, "%s: verified: the chip holds %s.", bus->label, source->name);
	}
	edid_changes_free(&changes);
	buf_free(&what);
}

int action_verify(struct cli *cli)
{
	struct flash_result *result = flash_result_new();
	struct location location;
	struct operand source;
	struct bus *bus = NULL;
	const struct flash_job job = { .image = &source.panel.image,
				       .part = cli->options.part,
				       .offset = cli->options.edid_offset,
				       .prepare = prepare,
				       .context = cli };
	int status = operand_load(cli, cli->options.operands.items[0], &source);

	if (!status)
		status = operand_open_bus(cli, &location, &bus);
	if (!status) {
		status = flash_inspect(bus, NULL, &job, result, &cli->err);
		if (job.part && result->before.size)
			result->before.size = flash_edid_size(&result->before, false);
		if (status <= STATUS_DIFFERENT)
			report(cli, &bus->info, &source.panel, result, status);
	}
	bus_close(bus);
	operand_free(&source);
	flash_result_free(result);
	return status;
}
