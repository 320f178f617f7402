// SPDX-License-Identifier: MIT
/*
 * The summary of --history as text, JSON or CSV. It gives the yield by attempt, over every row, and
 * then the yields by unit: of the whole, of each station and of each slot.
 */
#ifndef EDIDFLASH_CLI_RENDER_HISTORY_SUMMARY_H
#define EDIDFLASH_CLI_RENDER_HISTORY_SUMMARY_H

#include "cli/cli.h"
#include "store/yield.h"

void history_summary(struct cli *cli, const struct yield *yield);

/* Append "97.5%", or a dash for nothing out of nothing. Only all of the whole gives 100.0%. */
void history_add_percent(struct buf *out, size_t part, size_t whole);

/* Append the causes as "hook 3, no-answer 1". */
void history_add_causes(struct buf *out, const struct yield_attempts *attempts);

/* Append "STATION", "SLOT" or "STATION/SLOT"; the station is left out if there is no other. */
void history_add_place(struct buf *out, const struct yield *yield, const char *station,
		       const char *slot);

#endif
