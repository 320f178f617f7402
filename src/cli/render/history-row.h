// SPDX-License-Identifier: MIT
/* One row of the ledger in each output format. */
#ifndef EDIDFLASH_CLI_RENDER_HISTORY_ROW_H
#define EDIDFLASH_CLI_RENDER_HISTORY_ROW_H

#include "cli/cli.h"
#include "store/ledger.h"

/* The line above the rows, if the format has one. */
void history_heading(struct cli *cli);

/* `folder` is the state folder, in which the row's backup lies. */
void history_row(struct cli *cli, const char *folder, const struct ledger_row *row);

/* Append a CSV cell, and a comma or the end of the line. No spreadsheet takes it for a formula. */
void history_csv_cell(struct buf *out, const char *text, bool last);

#endif
