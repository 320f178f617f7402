// SPDX-License-Identifier: MIT
/* --diff */
#include "cli/output.h"
#include "cli/render/view.h"
#include "mode/changes.h"

static void show_modes(struct cli *cli, const char *verb, const struct offers *offers)
{
	if (!offers->count)
		return;
	buf_printf(&cli->out, "  modes %s: ", verb);
	offers_format(offers, &cli->out);
	buf_add_char(&cli->out, '\n');
}

static void show_overview(struct cli *cli, const struct changes *overview)
{
	show_modes(cli, "gained", &overview->gained);
	show_modes(cli, "lost", &overview->lost);
	for (size_t i = 0; i < FEATURES; i++)
		if (overview->features[i].from)
			output_line(cli, "  %s: %s -> %s", features[i].label,
				    overview->features[i].from, overview->features[i].to);
}

static int compare(struct cli *cli, const struct panel *a, const struct panel *b)
{
	struct edid_changes changes;
	struct changes overview;
	int status;

	edid_diff(&a->image, &b->image, &changes);
	changes_find(&a->image, &b->image, &overview);
	status = changes.count ? STATUS_DIFFERENT : 0;
	if (output_is_json(cli)) {
		json_add_line(&cli->out,
			      json_pack("{sososbsososo}", "from", json_from_text(a->name), "to",
					json_from_text(b->name), "same", !status, "modes_gained",
					view_modes_json(&overview.gained), "modes_lost",
					view_modes_json(&overview.lost), "changes",
					view_changes_json(&changes)));
	} else if (status) {
		output_line(cli, "%s -> %s", a->name, b->name);
		show_overview(cli, &overview);
		view_changes(&changes, "  ", &cli->out);
	} else {
		output_say(cli, "%s and %s are the same.", a->name, b->name);
	}
	changes_free(&overview);
	edid_changes_free(&changes);
	return status;
}

int action_diff(struct cli *cli)
{
	const struct words *sources = &cli->options.operands;
	struct operand a;
	struct operand b;
	int status;

	if (sources->count == 2 && (cli->options.bus || cli->options.cached))
		return error_input(&cli->err, "--diff compares two SOURCEs, or one with the chip");
	status = operand_load(cli, sources->items[0], &a);
	if (!status) {
		status = sources->count == 2 ? operand_load(cli, sources->items[1], &b)
					     : operand_read_chip(cli, false, &b);
		if (!status)
			status = compare(cli, &a.panel, &b.panel);
		operand_free(&b);
	}
	operand_free(&a);
	return status;
}
