// SPDX-License-Identifier: MIT
/*
 * Whether a panel may have its turn. It waits, untouched and with no row, while its slot has
 * stopped itself, while the lot has no place left for it, or while the line cannot give what the
 * job needs.
 */
#ifndef EDIDFLASH_STATION_GATE_H
#define EDIDFLASH_STATION_GATE_H

#include "base/json.h"
#include "station/state.h"

/* What a panel was admitted with. */
struct ticket {
	char lot[LOT_NAME_MAX + 1]; /* "" for none */
	unsigned int needs;         /* LINE_NEEDS_ bits */
};

/*
 * Whether the slot is stopped or the lot complete; if so, `why` is set. `counted_in` names the lot
 * that has counted this panel already, or is "".
 */
bool gate_is_shut(struct slot *slot, const char *counted_in, struct error *why);

/*
 * Admit the panel, or set `why`. Its cause is CAUSE_NONE if the lot's last places are held by
 * attempts under way. Call gate_leave() after an attempt that was admitted.
 */
bool gate_enter(struct slot *slot, const char *counted_in, unsigned int needs,
		struct ticket *ticket, struct error *why);
void gate_leave(struct slot *slot, const struct ticket *ticket);

/* Resume the slot of this name, or for "" every one that has stopped itself. Adds their names. */
int gate_resume(struct station *station, const char *name, json_t *resumed, struct error *err);

#endif
