// SPDX-License-Identifier: MIT
/*
 * One row of the ledger as text, JSON or CSV. Keys and columns that were released keep their place,
 * and new ones go after them.
 */
#ifndef EDIDFLASH_CLI_RENDER_HISTORY_ROW_H
#define EDIDFLASH_CLI_RENDER_HISTORY_ROW_H

#include "cli/cli.h"
#include "store/ledger.h"

/* The line above the rows, if the format has one. */
void history_heading(struct cli *cli);

/* `folder` is the state folder, in which the row's backup lies; NULL for a row from the line. */
void history_row(struct cli *cli, const char *folder, const struct ledger_row *row);

/* Append a CSV cell, and a comma or the end of the line. No spreadsheet takes it for a formula. */
void history_csv_cell(struct buf *out, const char *text, bool last);

#define HISTORY_TIME_SIZE 32

/* A row's time as the local "2026-01-31 14:00:00". Returns the hour, or -1 if it is no time. */
int history_local_time(const char *utc, char local[static HISTORY_TIME_SIZE]);

#endif
