// SPDX-License-Identifier: MIT
#include "line/check-in.h"

#include <stdio.h>
#include <string.h>
#include <syslog.h>

#include "base/clock.h"
#include "base/text.h"
#include "line/forward.h"
#include "line/migrate.h"

/* A granted place that no slot takes up within this time goes back to the line. */
#define SPARE_PLACE_LIFE MILLISECONDS(2000)

static int64_t number_of(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

json_t *check_in_request(const struct line *line)
{
	struct serial_range range = line->settings.range;
	json_t *request = json_pack("{soss}", "station", json_from_text(line->settings.station),
				    "instance", line->lease.instance);

	if (range.last) {
		json_put(request, "first", json_integer(range.first));
		json_put(request, "last", json_integer(range.last));
	}
	return request;
}

static void add_lot(json_t *request, const char *key, const struct lot *lot,
		    const struct places *places)
{
	if (*lot->name)
		json_put(request, key,
			 json_pack("{sosIsIsIsI}", "lot", json_from_text(lot->name), "quantity",
				   (json_int_t)lot->quantity, "passed", (json_int_t)lot->passed,
				   "busy", (json_int_t)(places->in_use + places->spare), "wanted",
				   (json_int_t)(places->wanted - places->spare)));
}

static json_t *make_request(struct line *line, int64_t newest_id)
{
	json_t *request = check_in_request(line);

	if (clock_now() - line->places.granted_at > SPARE_PLACE_LIFE)
		line->places.spare = 0;
	json_put(request, "blocks", lease_blocks(&line->lease));
	json_put(request, "newest_id", json_integer(newest_id));
	add_lot(request, "lot", &line->lot, &line->places);
	add_lot(request, "former_lot", &line->former_lot, &(struct places){ 0 });
	witness_tell(&line->witness, request);
	return request;
}

static void take_lot(struct places *places, const json_t *lot)
{
	places->heard = true;
	places->passed_elsewhere = number_of(lot, "passed");
	places->busy_elsewhere = number_of(lot, "busy");
	places->spare += number_of(lot, "granted");
	if (number_of(lot, "granted"))
		places->granted_at = clock_now();
}

static void take_notice(struct line *line, const json_t *answer)
{
	const json_t *clash = json_object_get(answer, "clash");
	const char *other = json_text_of(answer, "other_range");

	*line->notice = '\0';
	if (json_is_object(clash))
		snprintf(line->notice, sizeof(line->notice),
			 "serial %s was given twice: at %s and at %s",
			 json_text_of(clash, "serial"), json_text_of(clash, "first_station"),
			 json_text_of(clash, "station"));
	else if (*other)
		snprintf(line->notice, sizeof(line->notice),
			 "station %s has another serial-range; a line has one range", other);
}

static int drop_void_blocks(struct line *line, const json_t *lasts, struct error *err)
{
	for (size_t i = 0; i < json_array_size(lasts); i++)
		lease_drop(&line->lease, json_integer_value(json_array_get(lasts, i)));
	return json_array_size(lasts) ? lease_save(&line->lease, err) : 0;
}

int check_in(struct line *line, json_t **answer, struct error *err)
{
	const json_t *void_blocks;
	struct lot reported;
	json_t *request;
	int64_t newest_id;
	int status;

	if (forward_newest_id(line->ledger, &newest_id, err))
		return err->status;
	pthread_mutex_lock(&line->mutex);
	request = make_request(line, newest_id);
	reported = line->lot;
	pthread_mutex_unlock(&line->mutex);
	if (connection_call(&line->connection, "check_in", request, answer, err) ||
	    (number_of(*answer, "version") != line_schema_version &&
	     migrate_check(&line->connection, err)))
		return err->status;
	witness_note(&line->witness, *answer);
	void_blocks = json_object_get(*answer, "void_blocks");

	pthread_mutex_lock(&line->mutex);
	status = drop_void_blocks(line, void_blocks, err);
	if (!strcmp(reported.name, line->lot.name))
		take_lot(&line->places, json_object_get(*answer, "lot"));
	take_notice(line, *answer);
	TEXT_COPY(line->wait, json_text_of(*answer, "wait"));
	line->answered_at = clock_now();
	line->clashes = number_of(*answer, "clashes");
	line->leased_to = number_of(*answer, "leased_to");
	line->forwarded_id = number_of(*answer, "last_id");
	pthread_cond_broadcast(&line->wakes_slots);
	pthread_mutex_unlock(&line->mutex);

	if (json_array_size(void_blocks))
		line->settings.log(
			line->settings.context, LOG_WARNING,
			"numbers in this station's lease are in use elsewhere, so it gives "
			"them up");
	return status;
}
