// SPDX-License-Identifier: MIT
#include "cli/render/view.h"

#include "cli/output.h"
#include "cli/render/view-text.h"
#include "edid/check.h"
#include "edid/contents.h"
#include "formats/export.h"

static void emit_decoded(struct cli *cli, const struct operand *operand, enum format format)
{
	struct view view;

	view_open(cli, operand, &view);
	if (format == FORMAT_JSON)
		json_add_line(&cli->out, view_json(cli, &view));
	else
		view_text(cli, &view);
	view_close(&view);
}

/* The bytes go out as they are, so the user is told what is wrong with them. */
static void warn_of_faults(const struct cli *cli, const struct panel *panel, enum format format)
{
	struct findings faults = { 0 };
	bool mended = !edid_base_valid(panel->image.data);

	edid_check_structure(&panel->image, &faults);
	for (size_t at = 0; at < panel->image.size; at += EDID_BLOCK)
		mended |= edid_sum(panel->image.data + at, EDID_BLOCK) != 0;
	if (mended && format == FORMAT_PANEL)
		findings_add(&faults, FINDING_WARNING,
			     "a definition computes its header and checksums, so this one will not "
			     "show that damage");
	output_findings(cli, panel->name, &faults);
	findings_free(&faults);
}

int view_emit(struct cli *cli, const struct operand *operand, enum format otherwise)
{
	enum format format = cli->options.format ? cli->options.format : otherwise;
	const struct panel *panel = &operand->panel;

	if (format <= FORMAT_JSON) {
		emit_decoded(cli, operand, format);
		return 0;
	}
	if (format == FORMAT_BIN && output_is_terminal(cli))
		return error_input(
			&cli->err,
			"binary does not go to a terminal; use --output FILE or --format hex");
	if (format == FORMAT_PANEL && !edid_recognisable(panel->image.data))
		return error_input(&cli->err, "%s holds no EDID to make a definition of",
				   panel->name);
	warn_of_faults(cli, panel, format);
	if (format == FORMAT_BIN)
		buf_add(&cli->out, panel->image.data, panel->image.size);
	else if (format == FORMAT_HEX)
		export_hex(&panel->image, &cli->out);
	else if (format == FORMAT_IHEX)
		export_ihex(&panel->image, &cli->out);
	else if (format == FORMAT_C)
		export_c(&panel->image, &cli->out);
	else
		panel_format(panel, &cli->out);
	return 0;
}

void view_changes(const struct edid_changes *changes, const char *indent, struct buf *out)
{
	for (size_t i = 0; i < changes->count; i++) {
		const struct edid_change *change = &changes->items[i];

		buf_printf(out, "%s%s: %s -> %s\n", indent, change->key,
			   change->from ? change->from : "(none)",
			   change->to ? change->to : "(none)");
	}
}

json_t *view_changes_json(const struct edid_changes *changes)
{
	json_t *list = json_array();

	for (size_t i = 0; i < changes->count; i++)
		json_array_append_new(list, json_pack("{ssss?ss?}", "key", changes->items[i].key,
						      "from", changes->items[i].from, "to",
						      changes->items[i].to));
	return list;
}
