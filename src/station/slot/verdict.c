// SPDX-License-Identifier: MIT
#include "station/slot/verdict.h"

#include <stdio.h>
#include <string.h>
#include <syslog.h>

#include "base/text.h"
#include "station/hooks/handovers.h"
#include "store/streaks.h"

/* The name in the catalogue, or else what the EDID calls itself. */
static void describe_panel(const struct attempt *attempt, const struct ledger_row *row,
			   struct slot_panel *panel)
{
	const char *source = attempt->job.request.source;
	struct edid_summary summary;

	facts_summarise(row, &summary);
	panel->serial.number = summary.serial;
	TEXT_COPY(panel->serial.text, summary.serial_text);
	if (ledger_passed(row) && source && !strchr(source, '/'))
		TEXT_COPY(panel->model, source);
	else if (summary.name[0] || summary.text[0])
		TEXT_COPY(panel->model, summary.name[0] ? summary.name : summary.text);
	else if (summary.vendor[0])
		snprintf(panel->model, sizeof(panel->model), "%s 0x%04X", summary.vendor,
			 summary.product);
}

/* Returns the new streak, which is in the ledger before the slot can show that it has stopped. */
static int64_t count_streak(const struct attempt *attempt, bool failed)
{
	struct station *station = attempt->slot->station;
	int64_t streak;
	int64_t was;

	station_lock(station);
	was = attempt->slot->streak;
	station_unlock(station);
	streak = failed && attempt->settings->stop_after ? was + 1 : 0;
	if (streak != was)
		streaks_set(station->ledger, attempt->settings->name, streak, &(struct error){ 0 });
	return streak;
}

static void show(const struct attempt *attempt, const struct error *outcome,
		 const struct slot_panel *panel, int64_t streak, const char *detail)
{
	struct slot *slot = attempt->slot;
	struct station *station = slot->station;

	station_lock(station);
	slot->panel = *panel;
	slot->streak = streak;
	++*(outcome->status ? &slot->failed : &slot->passed);
	++*(outcome->status ? &station->failed : &station->passed);
	snprintf(slot->last, sizeof(slot->last), "%s%s", outcome->status ? "FAIL " : "PASS",
		 panel->half_written ? "half-written, plug it in again"
		 : outcome->status   ? cause_name(outcome->cause)
				     : "");
	slot_set_state(slot, outcome->status ? SLOT_FAIL : SLOT_PASS,
		       outcome->status ? outcome->cause : CAUSE_NONE, detail);
	station_unlock(station);
}

static void describe_outcome(const struct attempt *attempt, const struct flash_result *result,
			     const struct error *outcome, struct buf *out)
{
	const char *label = attempt->bus->info.label;

	if (outcome->status) {
		buf_add_text(out,
			     outcome->text +
				     (text_starts(outcome->text, label) ? strlen(label) + 2 : 0));
		return;
	}
	edid_describe(result->after.data, out);
	buf_add_text(out, attempt->finished ? ", already finished" : "");
}

void verdict_publish(const struct attempt *attempt, const struct flash_result *result,
		     const struct error *outcome)
{
	const struct slot_config *settings = attempt->settings;
	enum hook_kind kind = outcome->status ? HOOK_FAIL : HOOK_PASS;
	int64_t streak = count_streak(attempt, outcome->status);
	struct slot_panel panel = { .half_written = outcome->status == STATUS_BROKEN };
	struct station *station = attempt->slot->station;
	struct facts_extras extras;
	struct facts facts = { 0 };
	struct buf detail = { 0 };
	struct ledger_row row;
	struct error err;

	attempt_describe(attempt, result, outcome, &row, &extras);
	if (settings->retries_hooks && settings->hooks[kind])
		handovers_add(station->handovers, &row, &extras);
	panel.repeat = extras.repeat;
	describe_panel(attempt, &row, &panel);
	describe_outcome(attempt, result, outcome, &detail);
	show(attempt, outcome, &panel, streak, buf_text(&detail));
	facts_describe(&facts, &row, &extras);
	station_log(station, outcome->status ? LOG_WARNING : LOG_INFO, &facts, "%s: %s%s: %s",
		    settings->name, outcome->status ? "FAIL " : "PASS", row.cause ? row.cause : "",
		    buf_text(&detail));
	if (streak && streak >= settings->stop_after)
		station_log(station, LOG_ERR, NULL, "%s: stopped after %lld failures in a row",
			    settings->name, (long long)streak);
	if (!settings->retries_hooks &&
	    attempt_start_hook(attempt, kind, result, outcome, &attempt->slot->report, &err))
		station_log(station, LOG_WARNING, NULL, "%s: %s", settings->name, err.text);
	facts_free(&facts);
	buf_free(&detail);
}

bool verdict_is_reporting(struct slot *slot, const char *name)
{
	struct error err;

	if (hook_check(&slot->report, &err))
		station_log(slot->station, LOG_WARNING, NULL, "%s: %s", name, err.text);
	station_lock(slot->station);
	slot->writing = slot->report.pid;
	station_unlock(slot->station);
	return slot->report.pid;
}
