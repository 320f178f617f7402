// SPDX-License-Identifier: MIT
/* What an attempt asks of the line: a number, a claim on a scanned serial, a place in the lot. */
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "line/line.h"
#include "line/state.h"

#define ADMIT_PATIENCE MILLISECONDS(200)
#define ANSWER_LIFE MILLISECONDS(1000)
#define ERRAND_PATIENCE MILLISECONDS(2000)

/*
 * While more places than this are left, no line can use them up between two check-ins, and so a
 * slot need not ask.
 */
#define PLENTY_OF_PLACES 250

static int must_wait(const struct line *line, const char *what, struct error *err)
{
	return error_set(err, STATUS_BUS, CAUSE_NO_SERVER, "%s: %s", what,
			 !state_is_online(line) ? "the line's server is out of reach"
			 : *line->wait          ? line->wait
						: "the line's server has yet to answer");
}

static bool can_claim(const struct line *line)
{
	return state_is_online(line) && !*line->wait;
}

/*
 * A claim that gets no answer fails its panel, so first see that the server answers just now. On a
 * slow link the answer comes between two calls, and serves the second.
 */
static bool answers_now(struct line *line, int64_t deadline)
{
	int64_t since;

	if (!line->probed_at ||
	    (line->answered_at > line->probed_at && clock_now() - line->answered_at > ANSWER_LIFE))
		line->probed_at = clock_now();
	since = line->probed_at;
	line->probing++;
	state_wake_worker(line);
	while (line->answered_at <= since && state_wait(line, &line->wakes_slots, deadline))
		;
	line->probing--;
	if (line->answered_at <= since)
		return false;
	line->probed_at = 0;
	return can_claim(line);
}

static bool range_is_used_up(const struct line *line)
{
	return line->leased_to >= line->settings.range.last;
}

static int64_t places_left(const struct line *line)
{
	const struct places *places = &line->places;

	return line->lot.quantity - line->lot.passed - places->in_use - places->passed_elsewhere -
	       places->busy_elsewhere;
}

/* Without the server a station goes by the count that it last heard, so the lot may run over. */
static int take_place(struct line *line, int64_t deadline, struct error *err)
{
	struct places *places = &line->places;
	bool ask = line->lot.quantity && state_is_online(line) &&
		   (!places->heard || places_left(line) <= PLENTY_OF_PLACES);

	places->wanted++;
	while (ask && !places->spare && places_left(line) > 0 && clock_now() < deadline) {
		state_wake_worker(line);
		state_wait(line, &line->wakes_slots, deadline);
	}
	places->wanted--;
	if (places->spare)
		places->spare--;
	else if (line->lot.quantity && places_left(line) <= 0)
		return error_set(err, STATUS_REFUSED, CAUSE_LINE_REFUSED,
				 line->lot.passed + places->passed_elsewhere < line->lot.quantity
					 ? "the last units of lot %s are under way"
					 : "lot %s is complete",
				 line->lot.name);
	else if (ask)
		return must_wait(line, "waiting for a place in the lot", err);
	places->in_use++;
	return 0;
}

int line_admit(struct line *line, unsigned int needs, struct error *err)
{
	int64_t deadline = clock_now() + ADMIT_PATIENCE;
	int status = 0;

	if (!line)
		return 0;
	pthread_mutex_lock(&line->mutex);
	/* At the end of the range the panel is let in, to fail as it does at a station alone. */
	if (needs & LINE_NEEDS_NUMBER && lease_left(&line->lease) <= line->promised &&
	    !range_is_used_up(line))
		status = must_wait(line, "waiting for serial numbers", err);
	else if (needs & LINE_NEEDS_CLAIM && !line->settings.offline_scans &&
		 !(can_claim(line) && answers_now(line, deadline)))
		status = must_wait(line, "waiting to check the serial", err);
	else if (needs & LINE_NEEDS_PLACE)
		status = take_place(line, deadline, err);
	line->promised += !status && needs & LINE_NEEDS_NUMBER;
	pthread_mutex_unlock(&line->mutex);
	return status;
}

void line_finish(struct line *line, unsigned int needs)
{
	if (!line)
		return;
	pthread_mutex_lock(&line->mutex);
	line->promised -= !!(needs & LINE_NEEDS_NUMBER);
	line->places.in_use -= !!(needs & LINE_NEEDS_PLACE);
	state_wake_worker(line);
	pthread_mutex_unlock(&line->mutex);
}

void line_set_lot(struct line *line, const char *name, int64_t quantity, int64_t passed)
{
	struct lot lot = { .quantity = name ? quantity : 0, .passed = passed };

	if (!line)
		return;
	TEXT_COPY(lot.name, name ? name : "");
	pthread_mutex_lock(&line->mutex);
	if (strcmp(lot.name, line->lot.name) != 0) {
		if (*line->lot.name)
			line->former_lot = line->lot;
		line->places = (struct places){ .in_use = line->places.in_use,
						.wanted = line->places.wanted };
		state_wake_worker(line);
	}
	line->lot = lot;
	pthread_mutex_unlock(&line->mutex);
}

static int take_leased(struct line *line, uint32_t *number, struct error *err)
{
	int status;

	pthread_mutex_lock(&line->mutex);
	status = lease_take(&line->lease, number, err);
	if (!*number && range_is_used_up(line))
		status = error_set(err, STATUS_REFUSED, CAUSE_RANGE_USED_UP,
				   "the line's serial numbers %u-%u are used up",
				   line->settings.range.first, line->settings.range.last);
	else if (!*number)
		status = must_wait(line, "the leased serial numbers are used up", err);
	if (lease_left(&line->lease) < line->settings.lease)
		state_wake_worker(line);
	pthread_mutex_unlock(&line->mutex);
	return status;
}

/* The ledger makes the number durable, and passes over one that it has seen on a panel. */
int line_take_serial(struct line *line, uint32_t *number, struct error *err)
{
	uint32_t leased;

	while (!take_leased(line, &leased, err)) {
		if (!serials_take_next(line->ledger, (struct serial_range){ leased, leased },
				       number, err))
			return 0;
		if (err->cause != CAUSE_RANGE_USED_UP)
			break;
	}
	return err->status;
}

static struct errand *queue(struct line *line, const char *function, const struct serial *serial)
{
	struct errand *errand = alloc_zero(sizeof(*errand));
	struct errand **end = &line->errands;

	errand->function = function;
	errand->request =
		json_pack("{sosIso}", "station", json_from_text(line->settings.station), "serial",
			  (json_int_t)serial->number, "serial_text", json_from_text(serial->text));
	while (*end)
		end = &(*end)->next;
	*end = errand;
	state_wake_worker(line);
	return errand;
}

/* The server's answer, to be freed, or NULL if none came in time. */
static json_t *await_answer(struct line *line, struct errand *errand)
{
	int64_t deadline = clock_now() + ERRAND_PATIENCE;
	json_t *answer;

	errand->awaited = true;
	while (!errand->answer && line->link == LINK_UP &&
	       state_wait(line, &line->wakes_slots, deadline))
		;
	errand->awaited = false;
	answer = json_incref(errand->answer);
	if (answer)
		state_free_errand(errand);
	return answer;
}

static json_t *ask_claim(struct line *line, const struct serial_claim *claim)
{
	struct errand *errand = queue(line, "claim", &claim->foreign);
	json_t *answer;

	json_put(errand->request, "resuming", json_boolean(claim->resuming));
	json_put(errand->request, "unit", json_integer(claim->unit));
	answer = await_answer(line, errand);
	/* The claim may yet be granted, to a panel that is not going to be written. */
	if (!answer && !line->settings.offline_scans)
		queue(line, "unclaim", &claim->foreign);
	return answer;
}

int line_claim(struct line *line, const struct serial_claim *claim, struct error *err)
{
	const char *holder;
	json_t *answer;
	int status = 0;

	if (!line || (!claim->foreign.number && !*claim->foreign.text))
		return 0;
	pthread_mutex_lock(&line->mutex);
	answer = can_claim(line) ? ask_claim(line, claim) : NULL;
	holder = json_text_of(answer, "holder");
	if (*holder)
		status = error_set(err, STATUS_REFUSED, CAUSE_SERIAL_REUSED,
				   "the scanned serial was already given out, at station %s",
				   holder);
	else if (!json_object_get(answer, "holder") && !line->settings.offline_scans)
		status = must_wait(line, "the serial could not be checked", err);
	pthread_mutex_unlock(&line->mutex);
	json_decref(answer);
	return status;
}

void line_release(struct line *line, const struct serial *serial)
{
	if (!line)
		return;
	pthread_mutex_lock(&line->mutex);
	queue(line, "unclaim", serial);
	pthread_mutex_unlock(&line->mutex);
}

bool line_has_passed(struct line *line, uint32_t number, const uint8_t block[static 128])
{
	json_t *answer = NULL;
	bool passed;

	if (!line)
		return false;
	pthread_mutex_lock(&line->mutex);
	if (state_is_online(line) && number && number >= line->settings.range.first &&
	    number <= line->settings.range.last) {
		struct errand *errand = queue(line, "has_passed", &(struct serial){ number, "" });

		json_put(errand->request, "block", json_from_bytes(block, 128));
		answer = await_answer(line, errand);
	}
	pthread_mutex_unlock(&line->mutex);
	passed = json_is_true(json_object_get(answer, "passed"));
	json_decref(answer);
	return passed;
}
