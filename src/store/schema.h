// SPDX-License-Identifier: MIT
/*
 * The ledger's tables, as the steps that build them. Step N takes a ledger from version N to N + 1,
 * and SQLite's user_version holds the version. A released step never changes.
 * tests/data/ledger-v*.sql holds a ledger of each version.
 */
#ifndef EDIDFLASH_STORE_SCHEMA_H
#define EDIDFLASH_STORE_SCHEMA_H

#include "store/statement.h"

/* The condition of a partial index, which a query must repeat word for word to use it. */
#define SCHEMA_REWORKED                                                                            \
	"backup IS NOT NULL AND action IN ('fix-checksum', 'repair', 'edit') AND repair IS NOT "   \
	"'proven'"

/* The newest version, which is the number of steps. */
extern const int schema_version;

/* Run the steps that the ledger lacks, within a transaction. Returns an SQLite code. */
int schema_migrate(struct ledger *ledger);

#endif
