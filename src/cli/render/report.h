// SPDX-License-Identifier: MIT
/*
 * --history --format html: one page to print and send with a shipment. It has no script and loads
 * nothing, and it names every filter that chose its rows.
 */
#ifndef EDIDFLASH_CLI_RENDER_REPORT_H
#define EDIDFLASH_CLI_RENDER_REPORT_H

#include "cli/cli.h"
#include "store/yield.h"

/* The yield must have labels. `quantity` is the lot's, or 0. --summary leaves the units out. */
void report_write(struct cli *cli, const struct yield *yield, int64_t quantity);

#endif
