// SPDX-License-Identifier: MIT
/*
 * Rows of the ledger on their way to the server, as JSON, and on their way back, as binary results.
 * The ledger's table of columns drives both.
 */
#ifndef EDIDFLASH_LINE_ROWS_H
#define EDIDFLASH_LINE_ROWS_H

#include "line/connection.h"
#include "store/row.h"

json_t *rows_to_json(const struct ledger_row *row);

/* Append "SELECT ..." with the columns that rows_fetch() reads, from a table aliased as `a`. */
void rows_add_select(struct buf *sql, bool brief);

/* The row points into the result. Returns its ref, which names it across the line. */
int64_t rows_fetch(const PGresult *result, int index, struct ledger_row *row);

#endif
