// SPDX-License-Identifier: MIT
/*
 * A lot is a work order: a name, and a quantity of units to pass. At most one is open at a time.
 * Its count of passes follows the rows that carry its name.
 */
#ifndef EDIDFLASH_STORE_LOTS_H
#define EDIDFLASH_STORE_LOTS_H

#include "store/ledger.h"

#define LOT_NAME_MAX 64

struct lot {
	char name[LOT_NAME_MAX + 1]; /* "" for no lot */
	int64_t quantity;
	int64_t passed; /* units whose last result in this lot is a pass */
};

/* The lot of this name, or for NULL the open one. If there is none, *lot is zeroed. */
int lots_find(struct ledger *ledger, const char *name, struct lot *lot, struct error *err);

/* Open a lot in place of the open one. A name that was used before keeps its count. */
int lots_open(struct ledger *ledger, const char *name, int64_t quantity, struct error *err);

int lots_close(struct ledger *ledger, struct error *err);

#endif
