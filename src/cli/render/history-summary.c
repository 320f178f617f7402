// SPDX-License-Identifier: MIT
#include "cli/render/history-summary.h"

#include <string.h>

#include "base/alloc.h"
#include "cli/output.h"
#include "cli/render/history-row.h"

void history_add_percent(struct buf *out, size_t part, size_t whole)
{
	double percent = whole ? 100.0 * (double)part / (double)whole : 0;

	if (whole)
		buf_printf(out, "%.1f%%", part < whole && percent > 99.9 ? 99.9 : percent);
	else
		buf_add_text(out, "-");
}

void history_add_causes(struct buf *out, const struct yield_attempts *attempts)
{
	for (size_t i = 0; i < attempts->cause_count; i++)
		buf_printf(out, "%s%s %lld", i ? ", " : "", attempts->causes[i].name,
			   (long long)attempts->causes[i].count);
}

void history_add_place(struct buf *out, const struct yield *yield, const char *station,
		       const char *slot)
{
	if (!*slot || yield->station_count > 1)
		buf_printf(out, "%s%s", *station ? station : "command line", *slot ? "/" : "");
	buf_add_text(out, slot);
}

static json_t *ratio(size_t part, size_t whole)
{
	return whole ? json_real((double)part / (double)whole) : json_null();
}

static void put_units(json_t *object, const struct yield_group *group)
{
	json_t *ranked = json_array();

	for (size_t i = 0; i < group->attempts.cause_count; i++)
		json_array_append_new(
			ranked,
			json_pack("{sosI}", "cause", json_from_text(group->attempts.causes[i].name),
				  "count", (json_int_t)group->attempts.causes[i].count));
	json_put(object, "units", json_integer((json_int_t)group->unit_count));
	json_put(object, "units_passed", json_integer((json_int_t)group->passed));
	json_put(object, "first_pass_yield", ratio(group->first_passed, group->unit_count));
	json_put(object, "final_yield", ratio(group->passed, group->unit_count));
	json_put(object, "ranked_causes", ranked);
}

static json_t *groups_json(const struct yield_group *groups, size_t count)
{
	json_t *list = json_array();

	for (size_t i = 0; i < count; i++) {
		json_t *object =
			json_pack("{so}", "station", json_from_optional(groups[i].station));

		if (*groups[i].slot)
			json_put(object, "slot", json_from_text(groups[i].slot));
		put_units(object, &groups[i]);
		json_array_append_new(list, object);
	}
	return list;
}

static void add_json(struct buf *out, const struct yield *yield)
{
	const struct yield_attempts *rows = &yield->rows;
	json_t *causes = json_object();
	json_t *object = json_pack(
		"{sIsIsIsoso}", "attempts", (json_int_t)rows->count, "passed",
		(json_int_t)rows->passed, "failed", (json_int_t)(rows->count - rows->passed),
		"yield", ratio((size_t)rows->passed, (size_t)rows->count), "causes", causes);

	for (size_t i = 0; i < rows->cause_count; i++)
		json_object_set_new(causes, rows->causes[i].name,
				    json_integer(rows->causes[i].count));
	put_units(object, &yield->whole);
	json_put(object, "stations", groups_json(yield->stations, yield->station_count));
	json_put(object, "slots", groups_json(yield->slots, yield->slot_count));
	json_add_line(out, object);
}

/* Scripts add up the rows, so the yields by unit are further columns of the first. */
static void add_csv(struct buf *out, const struct yield *yield)
{
	const struct yield_group *whole = &yield->whole;
	double units = (double)whole->unit_count;

	buf_printf(out, "outcome,count,units,first_pass_yield,final_yield\r\npass,%lld,%zu,",
		   (long long)yield->rows.passed, whole->unit_count);
	if (whole->unit_count)
		buf_printf(out, "%.10g,%.10g\r\n", (double)whole->first_passed / units,
			   (double)whole->passed / units);
	else
		buf_add_text(out, ",\r\n");
	for (size_t i = 0; i < yield->rows.cause_count; i++) {
		history_csv_cell(out, yield->rows.causes[i].name, false);
		buf_printf(out, "%lld,,,\r\n", (long long)yield->rows.causes[i].count);
	}
}

static void add_table(struct cli *cli, const struct yield *yield, const char *title,
		      const struct yield_group *groups, size_t count)
{
	int width = 12;

	for (size_t i = 0; i < count; i++) {
		struct buf place = { 0 };

		history_add_place(&place, yield, groups[i].station, groups[i].slot);
		width = place.size > (size_t)width && place.size < 40 ? (int)place.size : width;
		buf_free(&place);
	}
	buf_printf(&cli->out, "\n%-*s  %7s  %10s  %6s  FAILURES\n", width, title, "UNITS",
		   "FIRST PASS", "FINAL");
	for (const struct yield_group *group = groups; group < groups + count; group++) {
		struct buf cells[4] = { 0 };

		history_add_place(&cells[0], yield, group->station, group->slot);
		history_add_percent(&cells[1], group->first_passed, group->unit_count);
		history_add_percent(&cells[2], group->passed, group->unit_count);
		history_add_causes(&cells[3], &group->attempts);
		output_cell(cli, cells[0].data, width);
		output_line(cli, "%7zu  %10s  %6s  %s", group->unit_count, cells[1].data,
			    cells[2].data, cells[3].size ? cells[3].data : "-");
		for (size_t i = 0; i < ARRAY_SIZE(cells); i++)
			buf_free(&cells[i]);
	}
}

static void add_text(struct cli *cli, const struct yield *yield)
{
	const struct yield_attempts *rows = &yield->rows;
	const struct yield_group *whole = &yield->whole;
	struct buf *out = &cli->out;

	buf_printf(out, "%sAttempts: %lld, passed: %lld, failed: %lld",
		   cli->options.summary ? "" : "\n", (long long)rows->count,
		   (long long)rows->passed, (long long)(rows->count - rows->passed));
	if (rows->count) {
		buf_add_text(out, ", yield: ");
		history_add_percent(out, (size_t)rows->passed, (size_t)rows->count);
	}
	buf_add_char(out, '\n');
	for (size_t i = 0; i < rows->cause_count; i++)
		output_line(cli, "%8lld  %s", (long long)rows->causes[i].count,
			    rows->causes[i].name);
	/* Someone who mends one laptop has no use for yields by unit, unless they ask. */
	if (!whole->unit_count || (!yield->slot_count && !cli->options.summary))
		return;
	buf_printf(out, "Units: %zu, passed: %zu, first-pass yield: ", whole->unit_count,
		   whole->passed);
	history_add_percent(out, whole->first_passed, whole->unit_count);
	buf_add_text(out, ", final yield: ");
	history_add_percent(out, whole->passed, whole->unit_count);
	buf_add_char(out, '\n');
	if (yield->station_count > 1)
		add_table(cli, yield, "STATION", yield->stations, yield->station_count);
	if (yield->slot_count)
		add_table(cli, yield, "SLOT", yield->slots, yield->slot_count);
}

void history_summary(struct cli *cli, const struct yield *yield)
{
	if (output_is_json(cli))
		add_json(&cli->out, yield);
	else if (cli->options.format == FORMAT_CSV)
		add_csv(&cli->out, yield);
	else
		add_text(cli, yield);
}
