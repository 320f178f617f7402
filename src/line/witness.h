// SPDX-License-Identifier: MIT
/*
 * What a station has seen of the server, kept in line-witness.json in the state folder: how often
 * it has checked in, how far the range is leased, and which stations there are. It says so at each
 * check-in. A server that knows less was restored from a backup, and learns what it has lost.
 */
#ifndef EDIDFLASH_LINE_WITNESS_H
#define EDIDFLASH_LINE_WITNESS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/json.h"

struct witness {
	char *path;
	json_t *seen;
	bool unsaved;
	int64_t saved_at;
};

void witness_load(struct witness *witness, const char *folder, const char *station);

/* Add what was seen to the request of a check-in. */
void witness_tell(const struct witness *witness, json_t *request);

/* Take in an answer of the server's. News is saved at once, and counts now and then. */
void witness_note(struct witness *witness, const json_t *answer);

/* A number as it was last heard, or 0. */
int64_t witness_number(const struct witness *witness, const char *key);

void witness_save(struct witness *witness);
void witness_free(struct witness *witness);

#endif
