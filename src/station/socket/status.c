// SPDX-License-Identifier: MIT
#include "station/socket/status.h"

#include "base/clock.h"
#include "station/hooks/handovers.h"
#include "station/lot.h"
#include "station/socket/advice.h"

static const char *const state_names[] = {
	[SLOT_OFFLINE] = "OFFLINE", [SLOT_EMPTY] = "EMPTY",     [SLOT_SCAN] = "SCAN",
	[SLOT_STOPPED] = "STOPPED", [SLOT_READING] = "READING", [SLOT_WRITING] = "WRITING",
	[SLOT_PASS] = "PASS",       [SLOT_FAIL] = "FAIL",
};

bool status_is_stale(const struct slot *slot)
{
	return slot->state != SLOT_OFFLINE && slot->state != SLOT_READING &&
	       slot->state != SLOT_WRITING &&
	       clock_now() - slot->poll_due > MILLISECONDS(SLOT_STALE_MS);
}

static void add_state(const struct slot *slot, json_t *object)
{
	enum slot_state state = slot->state;
	const char *detail = slot->detail;
	enum cause cause = slot->cause;

	if (status_is_stale(slot)) {
		state = SLOT_OFFLINE;
		cause = CAUSE_BUSY;
		detail = "the bus hangs, or another program holds it";
	} else if (state == SLOT_EMPTY && slot_has_stopped_itself(slot)) {
		state = SLOT_STOPPED;
		cause = CAUSE_TOO_MANY_FAILURES;
	}
	json_put(object, "state", json_from_text(state_names[state]));
	json_put(object, "state_ms", json_integer((clock_now() - slot->since) / 1000));
	json_put(object, "cause", json_from_text(cause_name(cause)));
	json_put(object, "detail", json_from_optional(detail));
	json_put(object, "advice",
		 json_from_text(state == SLOT_FAIL && slot->panel.half_written
					? "Half written: plug it in again"
					: advice_for(cause)));
}

static json_t *slot_json(const struct slot *slot)
{
	const struct slot_panel *panel = &slot->panel;
	json_t *object = json_object();

	json_put(object, "name", json_from_text(slot->settings->name));
	json_put(object, "bus", json_from_text(slot->settings->bus));
	json_put(object, "job", json_from_text(config_job_names[slot->settings->job]));
	add_state(slot, object);
	json_put(object, "model", json_from_optional(panel->model));
	json_put(object, "serial",
		 panel->serial.number ? json_integer(panel->serial.number) : json_null());
	json_put(object, "serial_text", json_from_optional(panel->serial.text));
	json_put(object, "barcode", json_from_optional(slot->barcode));
	json_put(object, "last", json_from_optional(slot->last));
	json_put(object, "passed", json_integer((json_int_t)slot->passed));
	json_put(object, "failed", json_integer((json_int_t)slot->failed));
	json_put(object, "repeat", json_boolean(panel->repeat));
	json_put(object, "visit", json_integer((json_int_t)slot->visit));
	json_put(object, "stopped", json_boolean(slot_has_stopped_itself(slot)));
	return object;
}

static json_t *lot_json(const struct station *station)
{
	if (!station->lot.name[0])
		return json_null();
	return json_pack("{so sI sI sb}", "name", json_from_text(station->lot.name), "quantity",
			 (json_int_t)station->lot.quantity, "passed",
			 (json_int_t)lot_passed(station), "complete", lot_is_complete(station));
}

static json_t *line_json(const struct line_status *line)
{
	return json_pack("{sb sI sI sI sI so}", "online", line->online, "backlog",
			 (json_int_t)line->backlog, "leased", (json_int_t)line->leased,
			 "lot_elsewhere", (json_int_t)line->lot_elsewhere, "clashes",
			 (json_int_t)line->clashes, "warning", json_from_optional(line->warning));
}

/* The most urgent one. */
static const char *warning_of(const struct station *station, bool handovers_stuck)
{
	const char *of_line = station->line_status.warning;
	int64_t left = station->serials_left;

	if (station->ledger_failed)
		return "the ledger cannot be written";
	if (!left)
		return "the serial range is used up";
	if (station->ledger_went_back)
		return "the ledger has lost rows: call the engineer";
	if (station->reload_failed)
		return "the new configuration was refused";
	if (*of_line)
		return of_line;
	if (handovers_stuck)
		return "results are not being handed over";
	return left > 0 && left <= station->config->range_warning
		       ? "the serial range is running low"
		       : NULL;
}

void status_add(const struct station *station, json_t *answer)
{
	const struct config *config = station->config;
	int64_t left = station->serials_left;
	json_t *slots = json_array();
	bool is_stuck;
	int64_t backlog = handovers_backlog(station->handovers, &is_stuck);

	for (size_t i = 0; i < config->slot_count; i++)
		for (const struct slot *slot = station->slots; slot; slot = slot->next)
			if (slot->settings == &config->slots[i])
				json_array_append_new(slots, slot_json(slot));
	json_put(answer, "station", json_from_text(config->name));
	json_put(answer, "operator", json_from_optional(station->operator_name));
	json_put(answer, "passed", json_integer((json_int_t)station->passed));
	json_put(answer, "failed", json_integer((json_int_t)station->failed));
	json_put(answer, "serials_left", left < 0 ? json_null() : json_integer(left));
	json_put(answer, "lot", lot_json(station));
	json_put(answer, "backlog", json_integer(backlog));
	json_put(answer, "line", station->line ? line_json(&station->line_status) : json_null());
	json_put(answer, "warning", json_from_text(warning_of(station, is_stuck)));
	json_put(answer, "slots", slots);
}
