// SPDX-License-Identifier: MIT
#include "cli/render/view.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/output.h"
#include "edid/check.h"
#include "edid/contents.h"
#include "formats/export.h"
#include "panel/facts.h"

void view_open(struct cli *cli, const struct operand *operand, struct view *view)
{
	const struct panel *panel = &operand->panel;

	*view = (struct view){ .operand = operand,
			       .image = &panel->image,
			       .facts = &panel->definition };
	edid_split(view->image, &view->parts);
	view->match = catalogue_match(&cli->catalogue, view->image);
	if (view->match && !panel->definition.count)
		view->facts = &view->match->definition;
	edid_check_structure(view->image, &view->findings);
	edid_check_conformance(view->image, &view->parts, &view->findings);
	facts_check_limits(view->facts, &view->parts, &view->findings);
}

void view_close(struct view *view)
{
	free(view->parts.items);
	findings_free(&view->findings);
}

char *view_maker(struct cli *cli, const char *vendor)
{
	struct buf *makers = &cli->makers;
	struct error err;
	const char *line;
	char key[8];

	if (!makers->size) {
		buf_add_char(makers, '\n');
		file_read("/usr/share/hwdata/pnp.ids", 1 << 20, makers, &err);
	}
	snprintf(key, sizeof(key), "\n%s\t", vendor);
	line = memmem(makers->data, makers->size, key, strlen(key));
	return line ? alloc_printf("%.*s", (int)strcspn(line + strlen(key), "\n"),
				   line + strlen(key))
		    : NULL;
}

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

void view_bus_json(const struct bus_info *bus, json_t *object)
{
	json_put(object, "bus", bus->number < 0 ? json_null() : json_integer(bus->number));
	json_put(object, "connector", json_from_optional(bus->connector));
	json_put(object, "path", json_from_optional(bus->key));
}
