// SPDX-License-Identifier: MIT
#include "station/lot.h"

#include <string.h>
#include <syslog.h>

#include "base/text.h"

#define MOST_UNITS 1000000000

#define refuse(...) error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST, __VA_ARGS__)

int64_t lot_passed(const struct station *station)
{
	return station->lot.passed + station->line_status.lot_elsewhere;
}

bool lot_is_complete(const struct station *station)
{
	return station->lot.name[0] && lot_passed(station) >= station->lot.quantity;
}

/* For these two the caller holds lot_mutex, which is enough to read station->lot. */
static void show(struct station *station, const struct lot *lot)
{
	bool was_complete = station->lot.passed >= station->lot.quantity;

	line_set_lot(station->line, lot->name[0] ? lot->name : NULL, lot->quantity, lot->passed);
	station_ask_line(station);
	station_lock(station);
	station->lot = *lot;
	station_unlock(station);
	if (lot->name[0] && lot->passed >= lot->quantity && !was_complete)
		station_log(station, LOG_INFO, NULL, "the lot %s is complete", lot->name);
}

/* Make this the open lot, or with "" none. */
static int store_open_lot(struct station *station, const char *name, int64_t quantity,
			  struct error *err)
{
	struct lot lot;

	if ((*name ? lots_open(station->ledger, name, quantity, err)
		   : lots_close(station->ledger, err)) ||
	    lots_find(station->ledger, NULL, &lot, err))
		return err->status;
	show(station, &lot);
	return 0;
}

int lot_load(struct station *station, struct error *err)
{
	struct lot lot;

	if (lots_find(station->ledger, NULL, &lot, err))
		return err->status;
	show(station, &lot);
	return 0;
}

int lot_refresh(struct station *station, struct error *err)
{
	const struct lot *open = &station->lot;
	struct lot lot;
	int status;

	pthread_mutex_lock(&station->lot_mutex);
	status = lots_find(station->ledger, NULL, &lot, err);
	if (!status && (strcmp(lot.name, open->name) != 0 || lot.quantity != open->quantity))
		status = store_open_lot(station, open->name, open->quantity, err);
	else if (!status)
		show(station, &lot);
	pthread_mutex_unlock(&station->lot_mutex);
	return status;
}

static int check_request(const char *name, int64_t quantity, struct error *err)
{
	size_t length = strlen(name);
	struct buf safe = { 0 };
	bool is_plain;

	text_add_safe(&safe, name, false);
	is_plain = !strcmp(buf_text(&safe), name);
	buf_free(&safe);
	if (!length || length > LOT_NAME_MAX || !is_plain || name[0] == ' ' ||
	    name[length - 1] == ' ')
		return refuse("a lot's name has 1 to %d bytes, no control character, and no space "
			      "at its ends",
			      LOT_NAME_MAX);
	return quantity < 1 || quantity > MOST_UNITS
		       ? refuse("a lot needs a quantity, from 1 to %d", MOST_UNITS)
		       : 0;
}

int lot_open(struct station *station, const char *name, int64_t quantity, struct error *err)
{
	const struct lot *open = &station->lot;
	int status = check_request(name, quantity, err);
	struct lot known;

	pthread_mutex_lock(&station->lot_mutex);
	station_lock(station);
	if (!status && open->name[0] && strcmp(open->name, name) != 0 && !lot_is_complete(station))
		status = refuse("the lot %s is not complete; close it first", open->name);
	station_unlock(station);
	if (!status)
		status = lots_find(station->ledger, name, &known, err);
	if (!status && known.passed > quantity)
		status = refuse("%lld units of the lot %s have passed already",
				(long long)known.passed, name);
	if (!status)
		status = store_open_lot(station, name, quantity, err);
	pthread_mutex_unlock(&station->lot_mutex);
	if (!status)
		station_log(station, LOG_INFO, NULL, "the lot %s is open, for %lld units", name,
			    (long long)quantity);
	return status;
}

int lot_close(struct station *station, struct error *err)
{
	struct lot lot;
	int status;

	pthread_mutex_lock(&station->lot_mutex);
	lot = station->lot;
	status = lot.name[0] ? store_open_lot(station, "", 0, err) : refuse("no lot is open");
	pthread_mutex_unlock(&station->lot_mutex);
	if (!status)
		station_log(station, LOG_INFO, NULL,
			    "the lot %s is closed, with %lld of %lld units passed here", lot.name,
			    (long long)lot.passed, (long long)lot.quantity);
	return status;
}
