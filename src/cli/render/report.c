// SPDX-License-Identifier: MIT
#include "cli/render/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/alloc.h"
#include "cli/output.h"
#include "cli/render/history-row.h"
#include "cli/render/history-summary.h"
#include "cli/render/report-charts.h"
#include "cli/render/report-html.h"

struct image {
	const struct yield_label *label; /* of a unit that has it */
	size_t units;
	size_t passed;
};

struct images {
	struct image *items;
	size_t count;
};

/* A short text stays on one line, however wide its neighbours are. */
static const char *cell_for(const char *text)
{
	return strlen(text) <= 18 ? "td class=whole" : "td";
}

/* This frees the value. An empty one is left out. */
static void add_fact(struct buf *out, const char *name, struct buf *value)
{
	if (!value->size)
		return;
	html_element(out, "dt", name);
	html_element_of(out, "dd", value);
	buf_add_char(out, '\n');
}

static void describe_filters(struct buf *text, const struct options *options)
{
	const char *const filters[][2] = {
		{ "since", options->since },     { "until", options->until },
		{ "station", options->station }, { "slot", options->slot },
		{ "bus", options->bus },         { "serial", options->serial },
		{ "result", options->result },
	};

	for (size_t i = 0; i < ARRAY_SIZE(filters); i++)
		if (filters[i][1])
			buf_printf(text, "%s%s %s", text->size ? ", " : "", filters[i][0],
				   filters[i][1]);
	if (options->limit)
		buf_printf(text, "%sthe newest %u", text->size ? ", " : "", options->limit);
}

static void describe_period(struct buf *text, const struct yield_group *whole)
{
	const char *first = NULL;
	const char *last = NULL;
	char from[HISTORY_TIME_SIZE];
	char to[HISTORY_TIME_SIZE];

	for (size_t i = 0; i < whole->unit_count; i++) {
		const char *time = whole->units[i].label->time;

		first = first && strcmp(first, time) < 0 ? first : time;
		last = last && strcmp(last, time) > 0 ? last : time;
	}
	if (!first)
		return;
	history_local_time(first, from);
	history_local_time(last, to);
	buf_printf(text, "%s to %s", from, to);
}

static void add_facts(struct cli *cli, const struct yield *yield, int64_t quantity)
{
	struct buf *out = &cli->out;
	struct buf text = { 0 };
	time_t now = time(NULL);
	struct tm fields;
	char made[64];

	buf_add_text(out, "\n<dl>");
	if (quantity)
		buf_printf(&text, "%lld ordered, %zu passed", (long long)quantity,
			   yield->whole.passed);
	add_fact(out, "Quantity", &text);
	describe_period(&text, &yield->whole);
	add_fact(out, "Results from", &text);
	for (size_t i = 0; i < yield->station_count; i++) {
		buf_add_text(&text, i ? ", " : "");
		history_add_place(&text, yield, yield->stations[i].station, "");
	}
	add_fact(out, yield->station_count > 1 ? "Stations" : "Station", &text);
	describe_filters(&text, &cli->options);
	add_fact(out, "Only rows with", &text);
	strftime(made, sizeof(made), "%Y-%m-%d %H:%M %Z", localtime_r(&now, &fields));
	buf_printf(&text, "%s by edidflash " PACKAGE_VERSION ", from %s", made,
		   cli->options.line ? "the line's server" : "one ledger");
	add_fact(out, "Made", &text);
	buf_add_text(out, "</dl>\n");
}

static void add_figures(struct buf *out, const struct yield_group *whole)
{
	buf_printf(out,
		   "<div class=figures>\n<div><b>%zu</b><span>Units</span></div>\n"
		   "<div><b>%zu</b><span>Passed</span></div>\n"
		   "<div><b>%zu</b><span>Failed</span></div>\n<div><b>",
		   whole->unit_count, whole->passed, whole->unit_count - whole->passed);
	history_add_percent(out, whole->first_passed, whole->unit_count);
	buf_add_text(out, "</b><span>First-pass yield</span></div>\n<div><b>");
	history_add_percent(out, whole->passed, whole->unit_count);
	buf_add_text(out,
		     "</b><span>Final yield</span></div>\n</div>\n"
		     "<p class=note>A unit is one panel. The first-pass yield goes by its first "
		     "attempt, and the final yield by its last.</p>\n");
}

/* The position of the label's image, which is added if it is new. */
static size_t find_image(struct images *images, const struct yield_label *label)
{
	for (size_t i = 0; i < images->count; i++)
		if (!strcmp(images->items[i].label->image_sha256, label->image_sha256) &&
		    !strcmp(images->items[i].label->source, label->source))
			return i;
	ARRAY_ADD(images->items, images->count)->label = label;
	return images->count - 1;
}

static void add_images(struct buf *out, const struct yield_group *whole, struct images *images)
{
	for (size_t i = 0; i < whole->unit_count; i++) {
		size_t at = find_image(images, whole->units[i].label);

		images->items[at].units++;
		images->items[at].passed += whole->units[i].passed;
	}
	buf_printf(
		out,
		"<h2>Image%s</h2>\n<table id=images><thead><tr><th>No.<th>Name"
		"<th>SHA-256, before serial and date<th class=n>Units<th class=n>Passed</thead>\n",
		images->count > 1 ? "s" : "");
	for (size_t i = 0; i < images->count; i++) {
		const struct image *image = &images->items[i];
		const char *name = *image->label->source ? image->label->source : "none";
		const char *hash = image->label->image_sha256;

		buf_printf(out, "<tr><td>%zu</td>", i + 1);
		html_element(out, cell_for(name), name);
		html_element(out, *hash ? "td class=hash" : "td", *hash ? hash : "not recorded");
		buf_printf(out, "<td class=n>%zu</td><td class=n>%zu</td></tr>\n", image->units,
			   image->passed);
	}
	buf_add_text(out, "</table>\n");
}

static void add_groups(struct buf *out, const struct yield *yield, const char *kind,
		       const struct yield_group *groups, size_t count)
{
	struct buf text = { 0 };

	buf_printf(out,
		   "<h2>%ss</h2>\n<table id=%c%ss><thead><tr><th>%s<th class=n>Units"
		   "<th class=n>First pass<th class=n>Final<th>Failed attempts</thead>\n",
		   kind, tolower(*kind), kind + 1, kind);
	for (const struct yield_group *group = groups; group < groups + count; group++) {
		buf_add_text(out, "<tr>");
		history_add_place(&text, yield, group->station, group->slot);
		html_element_of(out, "td", &text);
		buf_printf(out, "<td class=n>%zu</td>", group->unit_count);
		history_add_percent(&text, group->first_passed, group->unit_count);
		html_element_of(out, "td class=n", &text);
		history_add_percent(&text, group->passed, group->unit_count);
		html_element_of(out, "td class=n", &text);
		history_add_causes(&text, &group->attempts);
		html_element_of(out, "td", &text);
		buf_add_text(out, "</tr>\n");
	}
	buf_add_text(out, "</table>\n");
}

/* The columns of the table of units that are there only if some unit fills them. */
struct optional_columns {
	bool serial_text;
	bool barcode;
	bool image;
};

static void add_unit(struct buf *out, const struct yield *yield, const struct yield_unit *unit,
		     struct optional_columns has, struct images *images)
{
	const struct yield_label *label = unit->label;
	char time[HISTORY_TIME_SIZE];
	struct buf text = { 0 };

	buf_printf(out, "<tr><td class=n>%td</td>", unit - yield->whole.units + 1);
	if (label->serial)
		buf_printf(&text, "%lld", (long long)label->serial);
	html_element_of(out, "td class=whole", &text);
	if (has.serial_text)
		html_element(out, cell_for(label->serial_text), label->serial_text);
	if (has.barcode)
		html_element(out, cell_for(label->barcode), label->barcode);
	if (has.image)
		buf_printf(out, "<td>%zu</td>", find_image(images, label) + 1);
	history_local_time(label->time, time);
	html_element(out, "td class=whole", time);
	history_add_place(&text, yield, label->station, label->slot);
	html_element_of(out, cell_for(buf_text(&text)), &text);
	buf_printf(out, "<td class=n>%u</td>", unit->attempts);
	buf_printf(&text, "%s%s", unit->passed ? "PASS" : "FAIL ", label->cause);
	html_element_of(out, unit->passed ? "td class=whole" : "td class=fail", &text);
	buf_add_text(out, "</tr>\n");
}

static void add_units(struct cli *cli, const struct yield *yield, struct images *images)
{
	const struct yield_group *whole = &yield->whole;
	struct optional_columns has = { .image = images->count > 1 };

	for (size_t i = 0; i < whole->unit_count; i++) {
		has.serial_text |= *whole->units[i].label->serial_text != '\0';
		has.barcode |= *whole->units[i].label->barcode != '\0';
	}
	buf_printf(&cli->out,
		   "<h2>Units</h2>\n<table id=units><thead><tr><th class=n>No.<th>Serial%s%s%s"
		   "<th>Last attempt<th>Where<th class=n>Tries<th>Result</thead>\n",
		   has.serial_text ? "<th>Serial text" : "", has.barcode ? "<th>Barcode" : "",
		   has.image ? "<th>Image" : "");
	for (size_t i = 0; i < whole->unit_count && !cli->out_errno; i++) {
		add_unit(&cli->out, yield, &whole->units[i], has, images);
		output_flow(cli);
	}
	buf_add_text(&cli->out, "</table>\n");
}

void report_write(struct cli *cli, const struct yield *yield, int64_t quantity)
{
	const char *lot = cli->options.lot;
	char *title =
		alloc_printf("EDID programming report%s%s", lot ? ": lot " : "", lot ? lot : "");
	struct images images = { 0 };
	struct buf *out = &cli->out;

	html_begin(out, title);
	add_facts(cli, yield, quantity);
	add_figures(out, &yield->whole);
	if (yield->whole.unit_count) {
		add_images(out, &yield->whole, &images);
		report_chart_causes(out, &yield->whole.attempts);
		report_chart_hours(out, &yield->whole);
		if (yield->station_count > 1)
			add_groups(out, yield, "Station", yield->stations, yield->station_count);
		if (yield->slot_count)
			add_groups(out, yield, "Slot", yield->slots, yield->slot_count);
		buf_add_text(out, "<div class=sign><span>Checked by</span><span>Date</span>"
				  "<span>Signature</span></div>\n");
		if (!cli->options.summary)
			add_units(cli, yield, &images);
	} else {
		buf_add_text(out, "<p>No unit matches.</p>\n");
	}
	buf_add_text(out, "</html>\n");
	free(images.items);
	free(title);
}
