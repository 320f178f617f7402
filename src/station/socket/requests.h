// SPDX-License-Identifier: MIT
/*
 * What the socket can be asked; edidflash-station(5) gives the protocol. Requests are answered in
 * the main thread, one at a time, and one that is refused changes nothing.
 */
#ifndef EDIDFLASH_STATION_SOCKET_REQUESTS_H
#define EDIDFLASH_STATION_SOCKET_REQUESTS_H

#include "base/json.h"
#include "station/state.h"

/* The answer to one line of JSON, whatever it holds. */
json_t *requests_answer(struct station *station, const char *line, size_t size);

#endif
