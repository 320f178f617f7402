// SPDX-License-Identifier: MIT
#include "store/streaks.h"

#include "store/database.h"

int streaks_get(struct ledger *ledger, const char *slot, int64_t *failures, struct error *err)
{
	*failures = 0;
	return database_do(ledger, DATABASE_READ, failures, err,
			   "SELECT failures FROM streaks WHERE slot = ?", "t", slot);
}

int streaks_set(struct ledger *ledger, const char *slot, int64_t failures, struct error *err)
{
	return database_do(ledger, DATABASE_WRITE, NULL, err, "REPLACE INTO streaks VALUES (?, ?)",
			   "ti", slot, failures);
}
