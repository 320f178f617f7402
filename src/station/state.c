// SPDX-License-Identifier: MIT
#include "station/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>

#include "base/clock.h"
#include "base/text.h"

void station_lock(struct station *station)
{
	pthread_mutex_lock(&station->mutex);
}

void station_unlock(struct station *station)
{
	pthread_mutex_unlock(&station->mutex);
}

int station_start_thread(pthread_t *thread, void *(*run)(void *), void *context, struct error *err)
{
	int code = pthread_create(thread, NULL, run, context);

	return code ? error_input(err, "cannot start a thread: %s", strerror(code)) : 0;
}

void station_log(struct station *station, int priority, struct facts *facts, const char *format,
		 ...)
{
	struct facts none = { 0 };
	struct buf line = { 0 };
	char text[2560];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (char *end; (end = strchr(text, '\n'));)
		*end = ' ';
	text_add_safe(&line, text, false);
	if (!service_journal(&station->service, priority, buf_text(&line), facts ? facts : &none))
		station->options->log(station->options->context, priority <= LOG_WARNING,
				      buf_text(&line));
	facts_free(&none);
	buf_free(&line);
}

void station_ask_line(struct station *station)
{
	struct line_status status;

	if (!station->line)
		return;
	line_status(station->line, &status);
	station_lock(station);
	station->line_status = status;
	station_unlock(station);
}

/* One warning on falling to the threshold, and another each time that what is left halves. */
static bool is_news(int64_t was, int64_t left, int64_t threshold)
{
	for (int64_t mark = threshold; left <= mark; mark /= 2) {
		if (was < 0 || was > mark)
			return true;
		if (!mark)
			break;
	}
	return false;
}

void station_count_serials(struct station *station, const struct config *config)
{
	int64_t left = -1;
	struct error err;
	bool news;

	station_ask_line(station);
	if (!station->line && config->range.last &&
	    serials_left(station->ledger, config->range, &left, &err))
		return;
	station_lock(station);
	if (station->line)
		left = station->line_status.serials_left;
	/* Slots finish in any order, so a count may arrive late. */
	if (config != station->config ||
	    (!station->line && station->serials_left >= 0 && left > station->serials_left))
		left = station->serials_left;
	news = left >= 0 && is_news(station->serials_left, left, config->range_warning);
	station->serials_left = left;
	station_unlock(station);
	if (news && left)
		station_log(station, LOG_WARNING, NULL,
			    "the serial range is running low: %lld left", (long long)left);
	else if (news)
		station_log(station, LOG_ERR, NULL,
			    "the serial range is used up: no panel gets a number until "
			    "serial-range changes");
}

void slot_set_state(struct slot *slot, enum slot_state state, enum cause cause, const char *detail)
{
	if (slot->state != state)
		slot->since = clock_now();
	if (state == SLOT_OFFLINE || state == SLOT_EMPTY || state == SLOT_SCAN) {
		slot->barcode[0] = '\0';
		slot->panel = (struct slot_panel){ 0 };
	}
	slot->visit += state == SLOT_SCAN;
	slot->poll_due = clock_now() + MILLISECONDS(slot->settings->poll_ms);
	slot->state = state;
	slot->cause = cause;
	TEXT_COPY(slot->detail, detail ? detail : "");
	slot->detail[strcspn(slot->detail, "\n")] = '\0';
}

void slot_show(struct slot *slot, enum slot_state state, enum cause cause, const char *detail)
{
	station_lock(slot->station);
	slot_set_state(slot, state, cause, detail);
	station_unlock(slot->station);
}

bool slot_has_stopped_itself(const struct slot *slot)
{
	return slot->settings->stop_after && slot->streak >= slot->settings->stop_after;
}

bool slot_holds_serial(const struct slot *slot, const struct serial *serial)
{
	const struct serial *held = &slot->panel.serial;

	return slot->state == SLOT_PASS &&
	       (serial->number ? serial->number == held->number
			       : serial->text[0] && !strcmp(serial->text, held->text));
}
