// SPDX-License-Identifier: MIT
/*
 * The answer to the socket's status request, which is all that the board and --status know of a
 * station. The caller of these functions holds the station's mutex.
 */
#ifndef EDIDFLASH_STATION_SOCKET_STATUS_H
#define EDIDFLASH_STATION_SOCKET_STATUS_H

#include "base/json.h"
#include "station/state.h"

void status_add(const struct station *station, json_t *answer);

/* Whether the slot's bus has been silent for so long that the slot does not know what is in it. */
bool status_is_stale(const struct slot *slot);

#endif
