// SPDX-License-Identifier: MIT
/* What the socket can be asked. edidflash-station(5) gives the protocol. */
#ifndef EDIDFLASH_STATION_REQUESTS_H
#define EDIDFLASH_STATION_REQUESTS_H

#include "base/json.h"
#include "station/state.h"

/* The answer to one line of JSON, whatever it holds. */
json_t *requests_answer(struct station *station, const char *line, size_t size);

#endif
