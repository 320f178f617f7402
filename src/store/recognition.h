// SPDX-License-Identifier: MIT
/*
 * Which unit a row belongs to. The table of units holds what each physical panel was last known to
 * hold, and a chip is recognised by the interrupted write that left it so, by its label (a barcode
 * of its own), or by its contents if those have a serial or were written by edidflash. Any other
 * chip, such as a blank one, is a new unit. The functions return SQLite codes.
 */
#ifndef EDIDFLASH_STORE_RECOGNITION_H
#define EDIDFLASH_STORE_RECOGNITION_H

#include "store/row.h"
#include "store/statement.h"

/* Of the row, this needs `request`, `before` and `resumes`. *unit is 0 for a chip that
 * is new. */
int recognition_find(struct ledger *ledger, const struct ledger_row *row, int64_t *unit);

/* Give a stored row its unit and its `counts`, and bring the unit and its lot up to date. */
int recognition_file(struct ledger *ledger, struct ledger_row *row);

/* Do that for every row of a ledger that had no units, oldest first. */
int recognition_file_all(struct ledger *ledger);

#endif
