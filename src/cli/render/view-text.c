// SPDX-License-Identifier: MIT
#include "cli/render/view-text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/output.h"
#include "cli/render/known.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "edid/timing.h"
#include "formats/export.h"
#include "mode/features.h"
#include "mode/offer.h"
#include "panel/facts.h"

#define LABEL_WIDTH 13
#define TEXT_WIDTH 64

/* Wrapped at spaces, under its label. */
static void show(struct cli *cli, const char *label, const char *text)
{
	while (*text) {
		size_t length = strlen(text);

		for (size_t i = TEXT_WIDTH; length > TEXT_WIDTH && i; i--)
			length = text[i] == ' ' ? i : length;
		output_line(cli, "  %-*s %.*s", LABEL_WIDTH, label, (int)length, text);
		text += length + strspn(text + length, " ");
		label = "";
	}
}

/* Show the line that has been built, and empty it. */
static void show_built(struct cli *cli, const char *label, struct buf *line)
{
	show(cli, label, buf_text(line));
	buf_free(line);
}

static bool same_size(const struct edid_timing *a, const struct edid_timing *b)
{
	return a->h.active == b->h.active && a->height == b->height &&
	       a->interlaced == b->interlaced;
}

/* A line for each size, with its rates. */
static void show_modes(struct cli *cli, const struct view *view)
{
	const char *label = "Modes";
	struct buf line = { 0 };
	struct offers offers;

	offers_list(&view->draft.parts, &offers);
	offers_keep_distinct(&offers);
	for (const struct offer *offer = offers.items; offer < offers.items + offers.count;
	     offer++) {
		const struct edid_timing *timing = &offer->timing;

		if (line.size)
			buf_add_text(&line, ", ");
		else
			buf_printf(&line, "%ux%u%s at ", timing->h.active, timing->height,
				   timing->interlaced ? "i" : "");
		buf_printf(&line, "%.2f Hz", timing->refresh);
		if (offer->preferred || offer->only_420)
			buf_add_text(&line, offer->preferred ? " (preferred)" : " (4:2:0)");
		if (offer + 1 < offers.items + offers.count && same_size(timing, &offer[1].timing))
			continue;
		show_built(cli, label, &line);
		label = "";
	}
	if (offers.unread)
		buf_printf(&line, "%s%s", offers.count ? "and " : "", offers.unread);
	else if (!offers.count)
		buf_add_text(&line, "none");
	show_built(cli, label, &line);
	free(offers.items);
}

static void show_features(struct cli *cli, const struct view *view)
{
	for (size_t i = 0; i < FEATURES; i++) {
		struct buf line = { 0 };

		features[i].describe(&view->draft.parts, &line);
		buf_add_text(&line, line.size ? "" : "none");
		show_built(cli, features[i].label, &line);
	}
}

static void show_identity(struct cli *cli, const struct view *view)
{
	const uint8_t *data = view->image->data;
	struct edid_summary summary;
	struct buf line = { 0 };
	char *maker;

	edid_summarise(data, &summary);
	maker = view_maker(cli, summary.vendor);
	if (view->match && strcmp(view->match->name, view->operand->panel.name) != 0)
		buf_printf(&line, "%s in the catalogue, serial number and date aside",
			   view->match->name);
	show_built(cli, "Matches", &line);
	if (!view->match)
		known_model_text(cli->library, view->image, true, &line);
	show_built(cli, "Model", &line);
	show(cli, "Panel", facts_get(view->facts, "panel", "description"));
	show(cli, "Maker", facts_get(view->facts, "panel", "maker"));
	buf_printf(&line, maker ? "%s (%s)" : "%s%s", summary.vendor, maker ? maker : "");
	show_built(cli, "Vendor code", &line);
	show(cli, "Serial text", summary.serial_text);
	if (summary.week && summary.week <= 54)
		buf_printf(&line, "week %u of ", summary.week);
	buf_printf(&line, "%u", summary.year);
	show_built(cli, summary.week == 255 ? "Model year" : "Made", &line);
	buf_printf(&line, "%u.%u, %zu bytes", data[EDID_VERSION], data[EDID_REVISION],
		   view->image->size);
	show_built(cli, "EDID", &line);
	free(maker);
}

static void show_axis(struct cli *cli, const char *name, const struct edid_axis *axis)
{
	output_line(cli, "  %*s   %s %u + front %u + sync %u + back %d, total %u", LABEL_WIDTH, "",
		    name, axis->active, axis->front_porch, axis->sync_width,
		    (int)(axis->blanking - axis->front_porch - axis->sync_width),
		    axis->active + axis->blanking);
}

static void show_timings(struct cli *cli, const struct view *view)
{
	for (size_t i = 0; i < view->parts.count; i++) {
		struct edid_timing timing;
		struct buf line = { 0 };

		if (!edid_timing_of(&view->parts.items[i], &timing))
			continue;
		buf_printf(&line, "%ux%u%s at %.2f Hz, %.3f MHz", timing.h.active, timing.height,
			   timing.interlaced ? "i" : "", timing.refresh,
			   (double)timing.clock_khz / 1000);
		if (timing.h.size_mm)
			buf_printf(&line, ", %u x %u mm", timing.h.size_mm, timing.v.size_mm);
		show_built(cli, "Timing", &line);
		show_axis(cli, "H", &timing.h);
		show_axis(cli, "V", &timing.v);
	}
}

/* Append a datasheet fact between two texts, if the definition has it. */
static void add_fact(const struct view *view, struct buf *line, const char *before, const char *key,
		     const char *after)
{
	const char *value = facts_get(view->facts, "datasheet", key);

	if (*value)
		buf_printf(line, "%s%s%s%s", line->size && *before != ' ' ? ", " : "", before,
			   value, after);
}

static void show_wiring(struct cli *cli, const struct view *view)
{
	struct buf line = { 0 };

	add_fact(view, &line, "", "interface", "");
	add_fact(view, &line, "", "channels", "-channel");
	add_fact(view, &line, "", "lanes", "-lane");
	show_built(cli, "Interface", &line);
	add_fact(view, &line, "", "connector", "");
	add_fact(view, &line, "mates with ", "mating-connector", "");
	show_built(cli, "Connector", &line);
	add_fact(view, &line, "power ", "edid-power-pin", "");
	add_fact(view, &line, " (", "edid-voltage", " V)");
	add_fact(view, &line, "clock ", "edid-clock-pin", "");
	add_fact(view, &line, "data ", "edid-data-pin", "");
	add_fact(view, &line, "AUX ", "edid-aux-pins", "");
	add_fact(view, &line, "ground ", "ground-pin", "");
	show_built(cli, "EDID pins", &line);
	add_fact(view, &line, "", "active-area", " mm");
	show_built(cli, "Active area", &line);
}

static void show_notes(struct cli *cli, const struct view *view)
{
	const struct inifile_section *section = inifile_section(view->facts, "panel");

	show(cli, "Source", facts_get(view->facts, "panel", "source"));
	for (size_t i = 0; section && i < section->count; i++)
		if (text_same_name(section->entries[i].key, "note"))
			show(cli, "Note", section->entries[i].value);
	for (size_t i = 0; i < view->findings.count; i++)
		show(cli, view->findings.items[i].level == FINDING_ERROR ? "Error" : "Warning",
		     view->findings.items[i].text);
}

static void show_ranges(struct cli *cli, const struct view *view, const char *name)
{
	const struct inifile_section *section = inifile_section(view->facts, name);

	if (section)
		buf_printf(&cli->out, "\n[%s] ; min / typical / max\n", name);
	for (size_t i = 0; section && i < section->count; i++) {
		const char *unit = facts_unit(name, section->entries[i].key);

		output_line(cli, "%s = %s%s%s", section->entries[i].key, section->entries[i].value,
			    *unit ? " ; " : "", unit);
	}
}

void view_text(struct cli *cli, const struct view *view)
{
	struct buf what = { 0 };

	edid_describe(view->image->data, &what);
	if (cli->emitted || cli->out.size)
		buf_add_char(&cli->out, '\n');
	output_line(cli, "%s%s: %s", view->operand->panel.name,
		    view->operand->cached ? " (the kernel's copy)" : "", buf_text(&what));
	buf_free(&what);
	if (!edid_recognisable(view->image->data)) {
		export_hex(view->image, &cli->out);
		return;
	}
	show_modes(cli, view);
	show_features(cli, view);
	show_identity(cli, view);
	show_timings(cli, view);
	show_wiring(cli, view);
	show_notes(cli, view);
	if (cli->options.quiet)
		return;
	/* The rest can be read back as a definition, whose new checksums would hide the damage. */
	if (findings_first(&view->findings, FINDING_ERROR))
		buf_add_text(&cli->out,
			     "\n[" PANEL_DAMAGED_SECTION "] ; the fields below may be wrong\n");
	panel_format_fields(view->image, &cli->out);
	if (cli->options.verbose) {
		show_ranges(cli, view, "limits");
		show_ranges(cli, view, "power-sequence");
	}
}
