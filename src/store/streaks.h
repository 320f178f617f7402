// SPDX-License-Identifier: MIT
/*
 * A slot's streak is its number of failures in a row. It is kept in the ledger, so that a restart
 * does not resume a slot that has stopped itself.
 */
#ifndef EDIDFLASH_STORE_STREAKS_H
#define EDIDFLASH_STORE_STREAKS_H

#include "store/ledger.h"

int streaks_get(struct ledger *ledger, const char *slot, int64_t *failures, struct error *err);
int streaks_set(struct ledger *ledger, const char *slot, int64_t failures, struct error *err);

#endif
