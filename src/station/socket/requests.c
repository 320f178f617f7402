// SPDX-License-Identifier: MIT
#include "station/socket/requests.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/text.h"
#include "station/gate.h"
#include "station/lot.h"
#include "station/release.h"
#include "station/socket/status.h"

static bool awaits_scan(const struct slot *slot)
{
	return !slot->stop && slot->state == SLOT_SCAN && slot->settings->scans &&
	       !slot->barcode[0] && !status_is_stale(slot);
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
		     (serial->number && other->panel.serial.number == serial->number)))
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

static int give_status(struct station *station, const json_t *request, json_t *answer,
		       struct error *err)
{
	(void)request;
	(void)err;
	station_ask_line(station);
	station_lock(station);
	status_add(station, answer);
	station_unlock(station);
	return 0;
}

static int name_operator(struct station *station, const json_t *request, json_t *answer,
			 struct error *err)
{
	const char *name = json_text_of(request, "name");

	(void)answer;
	if (strlen(name) >= sizeof(station->operator_name))
		return error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
				 "an operator's name has at most %zu bytes",
				 sizeof(station->operator_name) - 1);
	TEXT_COPY(station->operator_name, name);
	return 0;
}

static int open_lot(struct station *station, const json_t *request, json_t *answer,
		    struct error *err)
{
	(void)answer;
	return lot_open(station, json_text_of(request, "name"),
			json_integer_value(json_object_get(request, "quantity")), err);
}

static int close_lot(struct station *station, const json_t *request, json_t *answer,
		     struct error *err)
{
	(void)request;
	(void)answer;
	return lot_close(station, err);
}

static int resume(struct station *station, const json_t *request, json_t *answer, struct error *err)
{
	json_t *resumed = json_array();

	json_put(answer, "resumed", resumed);
	return gate_resume(station, json_text_of(request, "slot"), resumed, err);
}

static int release(struct station *station, const json_t *request, json_t *answer,
		   struct error *err)
{
	const json_t *serial = json_object_get(request, "serial");
	char number[24];

	(void)answer;
	snprintf(number, sizeof(number), "%lld", (long long)json_integer_value(serial));
	return release_serial(
		station, json_is_integer(serial) ? number : json_text_of(request, "serial"), err);
}

static const struct {
	const char *name;
	int (*obey)(struct station *station, const json_t *request, json_t *answer,
		    struct error *err);
	bool under_mutex; /* the others use the ledger, and take the mutex when they need it */
} commands[] = {
	{ "status", give_status, false },    { "scan", take_scan, true },
	{ "operator", name_operator, true }, { "lot", open_lot, false },
	{ "close-lot", close_lot, false },   { "resume", resume, false },
	{ "release", release, false },
};

static int obey(struct station *station, const json_t *request, json_t *answer, struct error *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int status;

		if (strcmp(commands[i].name, json_text_of(request, "command")) != 0)
			continue;
		if (commands[i].under_mutex)
			station_lock(station);
		status = commands[i].obey(station, request, answer, err);
		if (commands[i].under_mutex)
			station_unlock(station);
		return status;
	}
	return error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
			 "a request is one line of JSON whose \"command\" is status, scan, "
			 "operator, lot, close-lot, resume or release");
}

json_t *requests_answer(struct station *station, const char *line, size_t size)
{
	json_t *request = json_loadb(line, size, 0, NULL);
	json_t *answer = json_pack("{sb}", "ok", true);
	struct error err;

	if (obey(station, request, answer, &err)) {
		json_put(answer, "ok", json_false());
		json_put(answer, "cause", json_from_text(cause_name(err.cause)));
		json_put(answer, "error", json_from_text(err.text));
	}
	json_decref(request);
	return answer;
}
