// SPDX-License-Identifier: MIT
#include "station/gate.h"

#include <string.h>
#include <strings.h>
#include <syslog.h>

#include "base/text.h"
#include "station/lot.h"
#include "store/streaks.h"

static bool is_counted(const struct station *station, const char *counted_in)
{
	return !strcmp(counted_in, station->lot.name);
}

/* The caller holds the mutex. */
static bool is_shut(const struct slot *slot, const char *counted_in, struct error *why)
{
	const struct station *station = slot->station;

	if (slot_has_stopped_itself(slot))
		return error_set(why, STATUS_REFUSED, CAUSE_TOO_MANY_FAILURES,
				 "the slot stopped after %lld failures in a row",
				 (long long)slot->streak);
	if (!is_counted(station, counted_in) && lot_is_complete(station))
		return error_set(why, STATUS_REFUSED, CAUSE_LOT_COMPLETE, "the lot %s is complete",
				 station->lot.name);
	return false;
}

bool gate_is_shut(struct slot *slot, const char *counted_in, struct error *why)
{
	bool shut;

	station_lock(slot->station);
	shut = is_shut(slot, counted_in, why);
	station_unlock(slot->station);
	return shut;
}

static void give_up_place(struct station *station, const struct ticket *ticket)
{
	station_lock(station);
	station->lot_pending -= ticket->lot[0] != '\0';
	station_unlock(station);
}

/* A unit that is counted takes a place too, because a write takes it off the count until it ends.
 */
bool gate_enter(struct slot *slot, const char *counted_in, unsigned int needs,
		struct ticket *ticket, struct error *why)
{
	struct station *station = slot->station;
	bool needs_place;
	bool admitted;

	why->cause = CAUSE_NONE;
	station_lock(station);
	needs_place = station->lot.name[0] && !is_counted(station, counted_in);
	admitted = !is_shut(slot, counted_in, why) &&
		   (!needs_place ||
		    station->lot.passed + station->lot_pending < station->lot.quantity);
	TEXT_COPY(ticket->lot, station->lot.name);
	station->lot_pending += admitted && ticket->lot[0];
	station_unlock(station);
	ticket->needs = needs | (needs_place ? LINE_NEEDS_PLACE : 0);
	if (!admitted || !line_admit(station->line, ticket->needs, why))
		return admitted;
	give_up_place(station, ticket);
	return false;
}

void gate_leave(struct slot *slot, const struct ticket *ticket)
{
	if (ticket->lot[0])
		lot_refresh(slot->station, &(struct error){ 0 });
	line_finish(slot->station->line, ticket->needs);
	give_up_place(slot->station, ticket);
}

/* Only the main thread changes the list of slots or their settings, and this runs in it. */
int gate_resume(struct station *station, const char *name, json_t *resumed, struct error *err)
{
	bool found = !*name;

	for (struct slot *slot = station->slots; slot; slot = slot->next) {
		const char *own = slot->settings->name;
		bool stopped;

		if (*name && strcasecmp(own, name) != 0)
			continue;
		found = true;
		station_lock(station);
		stopped = slot_has_stopped_itself(slot);
		station_unlock(station);
		if (!stopped)
			continue;
		if (streaks_set(station->ledger, own, 0, err))
			return err->status;
		station_lock(station);
		slot->streak = 0;
		station_unlock(station);
		station_log(station, LOG_INFO, NULL, "%s: resumed", own);
		json_array_append_new(resumed, json_from_text(own));
	}
	return found ? 0
		     : error_set(err, STATUS_INPUT, CAUSE_BAD_REQUEST,
				 "there is no slot named %.60s", name);
}
