// SPDX-License-Identifier: MIT
/*
 * What the ledger knows of a unit, which is one physical panel in whichever slot. A station asks
 * before it judges a panel. recognition.h says how a chip is known again.
 */
#ifndef EDIDFLASH_STORE_UNITS_H
#define EDIDFLASH_STORE_UNITS_H

#include "store/ledger.h"

struct unit {
	int64_t id;      /* 0 for a chip that the ledger does not know */
	bool has_passed; /* at any time */
	bool is_in_lot;  /* it is one of the passes that the request's lot has counted */
	bool owes_hook;  /* after-write has not succeeded since its last write */
};

/* Of the row, this needs `request`, `before` and `resumes`. Nothing is stored. */
int units_find(struct ledger *ledger, const struct ledger_row *row, struct unit *unit,
	       struct error *err);

#endif
