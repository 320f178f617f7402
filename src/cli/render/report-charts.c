// SPDX-License-Identifier: MIT
#include "cli/render/report-charts.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "cli/render/history-row.h"
#include "cli/render/history-summary.h"
#include "cli/render/report-html.h"

#define HOURS 24
#define HOUR_WIDTH 30
#define HEADROOM 28 /* for the date, and the number above the tallest bar */

struct day {
	char date[sizeof("2026-01-31")];
	size_t units[HOURS];
	size_t failed[HOURS];
};

void report_chart_causes(struct buf *out, const struct yield_attempts *attempts)
{
	buf_add_text(out, "\n<h2>Causes of failure</h2>\n");
	if (!attempts->cause_count) {
		buf_add_text(out, "<p>No attempt failed.</p>\n");
		return;
	}
	buf_add_text(out, "<table id=causes><thead><tr><th>Cause<th class=n>Attempts"
			  "<th class=n>Share<th></thead>\n");
	for (size_t i = 0; i < attempts->cause_count; i++) {
		const struct yield_cause *cause = &attempts->causes[i];

		buf_add_text(out, "<tr>");
		html_element(out, "td", cause->name);
		buf_printf(out, "<td class=n>%lld</td><td class=n>", (long long)cause->count);
		history_add_percent(out, (size_t)cause->count,
				    (size_t)(attempts->count - attempts->passed));
		buf_printf(out,
			   "</td><td class=bar><svg height=12><rect class=fail height=12"
			   " width=\"%.1f%%\"/></svg></td></tr>\n",
			   100.0 * (double)cause->count / (double)attempts->causes->count);
	}
	buf_add_text(out, "</table>\n");
}

static struct day *find_day(struct day **days, size_t *count, const char *time)
{
	size_t length = sizeof((*days)->date) - 1;
	struct day *day;

	/* Units come nearly in the order of time, so the search begins at the end. */
	for (size_t i = *count; i--;)
		if (!strncmp((*days)[i].date, time, length))
			return &(*days)[i];
	day = ARRAY_ADD(*days, *count);
	memcpy(day->date, time, length);
	return day;
}

static int by_date(const void *a, const void *b)
{
	return strcmp(((const struct day *)a)->date, ((const struct day *)b)->date);
}

static void add_bar(struct buf *out, const char *class, int hour, double top, double height)
{
	if (height > 0)
		buf_printf(out, "<rect class=%s x=%d y=%.1f width=%d height=\"%.1f\"/>", class,
			   hour * HOUR_WIDTH + 3, top, HOUR_WIDTH - 6, height);
}

static void add_day(struct buf *out, const struct day *day, int height, size_t most)
{
	double scale = (double)height / (double)most;
	int floor = HEADROOM + height;

	buf_printf(out, "<svg viewBox=\"0 0 %d %d\" role=img>", HOURS * HOUR_WIDTH, floor + 18);
	html_element(out, "text class=day y=11", day->date);
	for (int hour = 0; hour < HOURS; hour++) {
		double top = floor - scale * (double)day->units[hour];
		double failed = scale * (double)day->failed[hour];
		int middle = hour * HOUR_WIDTH + HOUR_WIDTH / 2;

		buf_printf(out, "\n<text x=%d y=%d>%02d</text>", middle, floor + 12, hour);
		if (!day->units[hour])
			continue;
		add_bar(out, "pass", hour, top, floor - top);
		add_bar(out, "fail", hour, top, failed);
		buf_printf(out, "<text class=count x=%d y=%.1f>%zu</text>", middle, top - 3,
			   day->units[hour]);
	}
	buf_printf(out, "<line x2=%d y1=%d y2=\"%d\"/></svg>\n", HOURS * HOUR_WIDTH, floor, floor);
}

void report_chart_hours(struct buf *out, const struct yield_group *group)
{
	struct day *days = NULL;
	size_t count = 0;
	size_t most = 1;

	for (size_t i = 0; i < group->unit_count; i++) {
		char time[HISTORY_TIME_SIZE];
		struct day *day;
		int hour = history_local_time(group->units[i].label->time, time);

		if (hour < 0)
			continue;
		day = find_day(&days, &count, time);
		day->failed[hour] += !group->units[i].passed;
		if (++day->units[hour] > most)
			most = day->units[hour];
	}
	if (count)
		qsort(days, count, sizeof(*days), by_date);
	buf_add_text(out, "<h2>Units by the hour</h2>\n<div id=hours>");
	for (size_t i = 0; i < count; i++)
		add_day(out, &days[i], count > 1 ? 40 : 80, most);
	buf_add_text(out,
		     "</div><p class=note>Each unit is at the hour of its last attempt. The dark "
		     "top of a bar is the units that failed.</p>\n");
	free(days);
}
