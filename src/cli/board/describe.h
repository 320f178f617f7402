// SPDX-License-Identifier: MIT
/*
 * A station's status in words, for the board and for plain --status. The text is not yet safe to
 * print.
 */
#ifndef EDIDFLASH_CLI_BOARD_DESCRIBE_H
#define EDIDFLASH_CLI_BOARD_DESCRIBE_H

#include "base/json.h"

/* An object's integer, or 0. */
long long describe_count(const json_t *object, const char *key);

/* The name, the counts, the serials left and the operator. */
void describe_station(const json_t *status, struct buf *out);

/* The lot's progress, and what waits to be handed over or forwarded. It may add nothing. */
void describe_work(const json_t *status, struct buf *out);

/* The cause and the detail, or an empty slot's last result. */
void describe_slot(const json_t *slot, struct buf *out);

#endif
