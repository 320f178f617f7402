// SPDX-License-Identifier: MIT
/*
 * The call with which each of the worker's rounds begins. The station says who it is, which numbers
 * it holds, how its lot stands and what it remembers of the server, and hears how the line stands.
 */
#ifndef EDIDFLASH_LINE_CHECK_IN_H
#define EDIDFLASH_LINE_CHECK_IN_H

#include "line/state.h"

/* Check in, and bring the shared state up to date. The caller frees the answer, if there is one. */
int check_in(struct line *line, json_t **answer, struct error *err);

/* With the mutex held: a request that names the station, its instance and its range. */
json_t *check_in_request(const struct line *line);

#endif
