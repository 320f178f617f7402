// SPDX-License-Identifier: MIT
/*
 * Which rows of the ledger the server lacks. At each check-in the server names the last row that it
 * has from this station, and those that it still holds as open. The station remembers nothing, and
 * the server ignores a row that it has, so each arrives once whatever is killed or restored.
 */
#ifndef EDIDFLASH_LINE_FORWARD_H
#define EDIDFLASH_LINE_FORWARD_H

#include "base/json.h"
#include "store/ledger.h"

#define FORWARD_BATCH 250

/* The id of the ledger's newest row, or 0. */
int forward_newest_id(struct ledger *ledger, int64_t *id, struct error *err);

/*
 * From a check-in's answer, make the request for the server's forward(), with "rows", "last_id" and
 * "last_time". It is NULL if there is nothing to tell.
 */
int forward_collect(struct ledger *ledger, const json_t *answer, json_t **request,
		    struct error *err);

#endif
