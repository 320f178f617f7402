// SPDX-License-Identifier: MIT
/*
 * A slot's link to its bus. It finds and opens the bus, tries again while the slot is offline, and
 * lets go when the adapter is removed.
 */
#ifndef EDIDFLASH_STATION_SLOT_LINK_H
#define EDIDFLASH_STATION_SLOT_LINK_H

#include "station/slot/probe.h"
#include "station/state.h"

enum link_state {
	LINK_STARTING,
	LINK_MOVED, /* a reload has named another bus */
	LINK_OFFLINE,
	LINK_ONLINE,
};

struct link {
	struct slot *slot;
	struct bus *bus; /* NULL while it is not open */
	struct probe probe;
	enum link_state state;
	enum cause complaint; /* why it is offline, as last logged */
	int64_t retry_at;
	int64_t retry_pause;
};

/* Open the bus, unless it is open or the next try is not due. Returns whether it was opened now. */
bool link_open(struct link *link, const struct slot_config *settings);

/* Close the bus; the next try is due at once. */
void link_drop(struct link *link);

/* Whether the open bus's adapter has gone. */
bool link_is_gone(const struct link *link);

/* These show the change on the board, and log it once. */
void link_go_offline(struct link *link, const struct slot_config *settings,
		     const struct error *err);
void link_go_online(struct link *link, const struct slot_config *settings);

#endif
