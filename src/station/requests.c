// SPDX-License-Identifier: MIT
#include "station/requests.h"

#include <string.h>
#include <strings.h>

#include "base/clock.h"
#include "base/text.h"

static const char *const state_names[] = { "OFFLINE", "EMPTY", "SCAN", "READING",
					   "WRITING", "PASS",  "FAIL" };

/* A slot that cannot ask its bus does not know what is in it, whatever it knew last. */
static bool is_stale(const struct slot *slot)
{
	return slot->state != SLOT_OFFLINE && slot->state != SLOT_READING &&
	       slot->state != SLOT_WRITING &&
	       clock_now() - slot->polled_at >
		       MILLISECONDS(SLOT_STALE_MS + slot->settings->poll_ms);
}

static bool awaits_scan(const struct slot *slot)
{
	return !slot->stop && slot->state == SLOT_SCAN && slot->settings->scans &&
	       !slot->barcode[0] && !is_stale(slot);
}

static json_t *slot_json(const struct slot *slot)
{
	json_t *object = json_object();

	json_put(object, "name", json_from_text(slot->settings->name));
	json_put(object, "bus", json_from_text(slot->settings->bus));
	json_put(object, "job", json_from_text(config_job_names[slot->settings->job]));
	json_put(object, "state", json_from_text(state_names[slot->state]));
	json_put(object, "state_ms", json_integer((clock_now() - slot->since) / 1000));
	json_put(object, "cause", json_from_text(cause_name(slot->cause)));
	json_put(object, "detail", json_from_optional(slot->detail));
	json_put(object, "serial", slot->serial ? json_integer(slot->serial) : json_null());
	json_put(object, "barcode", json_from_optional(slot->barcode));
	json_put(object, "last", json_from_optional(slot->last));
	json_put(object, "passed", json_integer((json_int_t)slot->passed));
	json_put(object, "failed", json_integer((json_int_t)slot->failed));
	json_put(object, "repeat", json_boolean(slot->repeat));
	json_put(object, "visit", json_integer((json_int_t)slot->visit));
	if (is_stale(slot)) {
		json_put(object, "state", json_from_text(state_names[SLOT_OFFLINE]));
		json_put(object, "cause", json_from_text("busy"));
		json_put(object, "detail",
			 json_from_text("the bus hangs, or another program holds it"));
	}
	return object;
}

static const char *warning_of(const struct station *station)
{
	int64_t left = station->serials_left;

	if (!left)
		return "the serial range is used up";
	if (station->reload_failed)
		return "the new configuration was refused";
	return left > 0 && left <= station->config->range_warning
		       ? "the serial range is running low"
		       : NULL;
}

static void add_status(const struct station *station, json_t *answer)
{
	const struct config *config = station->config;
	int64_t left = station->serials_left;
	json_t *slots = json_array();

	for (size_t i = 0; i < config->slot_count; i++)
		for (const struct slot *slot = station->slots; slot; slot = slot->next)
			if (slot->settings == &config->slots[i])
				json_array_append_new(slots, slot_json(slot));
	json_put(answer, "station", json_from_text(config->name));
	json_put(answer, "operator", json_from_optional(station->operator_name));
	json_put(answer, "passed", json_integer((json_int_t)station->passed));
	json_put(answer, "failed", json_integer((json_int_t)station->failed));
	json_put(answer, "serials_left", left < 0 ? json_null() : json_integer(left));
	json_put(answer, "warning", json_from_text(warning_of(station)));
	json_put(answer, "slots", slots);
}

/*
 * Unless a slot is named, only one may be waiting: a guess would put a serial on the wrong panel.
 */
static int find_waiting(struct station *station, const char *name, struct slot **found,
			struct error *err)
{
	*found = NULL;
	for (struct slot *slot = station->slots; slot; slot = slot->next) {
		if (!awaits_scan(slot) || (*name && strcasecmp(slot->settings->name, name) != 0))
			continue;
		if (*found)
			return error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
					 "several slots are waiting for a barcode; name one");
		*found = slot;
	}
	if (*found)
		return 0;
	return error_set(err, STATUS_INPUT, CAUSE_NOT_WAITING,
			 "no panel%s%.60s is waiting for a barcode",
			 *name ? " in a slot named " : "", name);
}

/*
 * The same label read twice, or a finished panel's read out of habit, is not the waiting panel's.
 */
static int check_not_attached(const struct station *station, const char *text,
			      const struct serial *serial, struct error *err)
{
	for (const struct slot *other = station->slots;
	     other && (serial->number || serial->text[0]); other = other->next)
		if (other->state != SLOT_FAIL &&
		    (!strcmp(other->barcode, text) ||
		     (serial->number && other->serial == serial->number)))
			return error_set(err, STATUS_INPUT, CAUSE_BAD_BARCODE,
					 "that is the barcode of the panel in the slot %s",
					 other->settings->name);
	return 0;
}

static int take_scan(struct station *station, const json_t *request, json_t *answer,
		     struct error *err)
{
	const json_t *visit = json_object_get(request, "visit");
	const char *text = json_text_of(request, "barcode");
	struct barcode barcode;
	struct slot *slot;

	if (find_waiting(station, json_text_of(request, "slot"), &slot, err))
		return err->status;
	if (json_is_integer(visit) && json_integer_value(visit) != (json_int_t)slot->visit)
		return error_set(err, STATUS_INPUT, CAUSE_NOT_WAITING,
				 "the panel in the slot %s has changed; scan again",
				 slot->settings->name);
	if (barcode_parse(slot->config, slot->settings, text, &barcode, err) ||
	    check_not_attached(station, text, &barcode.serial, err)) {
		slot->cause = err->cause;
		TEXT_COPY(slot->detail, err->text);
		return err->status;
	}
	TEXT_COPY(slot->barcode, text);
	json_put(answer, "slot", json_from_text(slot->settings->name));
	return 0;
}

static int obey(struct station *station, const json_t *request, json_t *answer, struct error *err)
{
	const char *command = json_text_of(request, "command");
	const char *name = json_text_of(request, "name");

	if (!strcmp(command, "scan"))
		return take_scan(station, request, answer, err);
	if (!strcmp(command, "status"))
		add_status(station, answer);
	else if (strcmp(command, "operator") != 0)
		return error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
				 "a request is one line of JSON whose \"command\" is status, scan "
				 "or operator");
	else if (strlen(name) >= sizeof(station->operator_name))
		return error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
				 "an operator's name has at most %zu bytes",
				 sizeof(station->operator_name) - 1);
	else
		TEXT_COPY(station->operator_name, name);
	return 0;
}

json_t *requests_answer(struct station *station, const char *line, size_t size)
{
	json_t *request = json_loadb(line, size, 0, NULL);
	json_t *answer = json_pack("{sb}", "ok", true);
	struct error err;
	int status;

	station_lock(station);
	status = obey(station, request, answer, &err);
	station_unlock(station);
	if (status) {
		json_put(answer, "ok", json_false());
		json_put(answer, "cause", json_from_text(cause_name(err.cause)));
		json_put(answer, "error", json_from_text(err.text));
	}
	json_decref(request);
	return answer;
}
