// SPDX-License-Identifier: MIT
#include "station/slot/link.h"

#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "base/clock.h"
#include "discover/locate.h"

/* udev's event can come before the node is usable, and without udevd none comes at all. */
#define FIRST_RETRY MILLISECONDS(50)
#define LAST_RETRY MILLISECONDS(2000)

void link_go_offline(struct link *link, const struct slot_config *settings, const struct error *err)
{
	if (link->state != LINK_OFFLINE || link->complaint != err->cause)
		station_log(link->slot->station, LOG_WARNING, NULL, "%s: offline: %s",
			    settings->name, err->text);
	link->state = LINK_OFFLINE;
	link->complaint = err->cause;
	slot_show(link->slot, SLOT_OFFLINE, err->cause, err->text);
}

void link_go_online(struct link *link, const struct slot_config *settings)
{
	if (link->state == LINK_ONLINE)
		return;
	if (link->state != LINK_STARTING)
		station_log(link->slot->station, LOG_INFO, NULL, "%s: on %s", settings->name,
			    link->bus->info.label);
	link->state = LINK_ONLINE;
	slot_show(link->slot, SLOT_EMPTY, CAUSE_NONE, NULL);
}

bool link_is_gone(const struct link *link)
{
	return link->bus && link->bus->info.node[0] && access(link->bus->info.node, F_OK);
}

/* The kernel cannot finish removing an adapter while its node is open. */
void link_drop(struct link *link)
{
	station_lock(link->slot->station);
	link->slot->bus = NULL;
	station_unlock(link->slot->station);
	bus_close(link->bus);
	link->bus = NULL;
	link->retry_at = 0;
	link->retry_pause = 0;
	link->probe.eeprom.bus = NULL;
}

/* One bus has many names, and two slots on it would undo each other's work without end. */
static int take_bus(struct link *link, struct error *err)
{
	int status = 0;

	station_lock(link->slot->station);
	for (const struct slot *other = link->slot->station->slots; other && !status;
	     other = other->next)
		if (other->bus && other->bus->number == link->bus->info.number &&
		    !strcmp(other->bus->key, link->bus->info.key))
			status = error_set(err, STATUS_BUS, CAUSE_BUSY, "the slot %s has %s too",
					   other->settings->name, link->bus->info.label);
	link->slot->bus = status ? NULL : &link->bus->info;
	station_unlock(link->slot->station);
	if (status) {
		bus_close(link->bus);
		link->bus = NULL;
	}
	return status;
}

bool link_open(struct link *link, const struct slot_config *settings)
{
	struct location location;
	struct error err;

	if (link->bus || clock_now() < link->retry_at)
		return false;
	if (!locate(settings->bus, true, &location, &err) &&
	    !locate_open(&location, 0, &link->bus, &err) && !take_bus(link, &err))
		return true;
	link_go_offline(link, settings, &err);
	link->retry_pause = link->retry_pause ? 2 * link->retry_pause : FIRST_RETRY;
	if (link->retry_pause > LAST_RETRY)
		link->retry_pause = LAST_RETRY;
	link->retry_at = clock_now() + link->retry_pause;
	return false;
}
