// SPDX-License-Identifier: MIT
/*
 * The unfinished rows whose writes are still being made through this open ledger. In the file they
 * look like interrupted writes, but their panels are in other slots, so they cannot explain a chip.
 * The caller holds the ledger's mutex.
 */
#ifndef EDIDFLASH_STORE_UNDER_WAY_H
#define EDIDFLASH_STORE_UNDER_WAY_H

#include "store/statement.h"

bool under_way_has(const struct ledger *ledger, int64_t id);

/* The row had the id `was`, or 0. It is now under way as `is`, or with 0 no longer. */
void under_way_note(struct ledger *ledger, int64_t was, int64_t is);

#endif
