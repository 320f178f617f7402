// SPDX-License-Identifier: MIT
/*
 * The rows of a whole line, read from its server as ledger_each() reads one ledger's. They come in
 * the order of time, one at a time, so a long history takes no memory.
 */
#ifndef EDIDFLASH_LINE_HISTORY_H
#define EDIDFLASH_LINE_HISTORY_H

#include "store/ledger.h"

struct line_history;

int line_history_open(const char *url, struct line_history **history, struct error *err);
void line_history_close(struct line_history *history);

/* This knows the conditions of --history. Once `visit` has returned false, only closing is left. */
int line_history_each(struct line_history *history, const struct ledger_filter *filter,
		      ledger_row_fn *visit, void *context, struct error *err);

/* 0 for a lot that no station has reported. */
int line_history_quantity(struct line_history *history, const char *lot, int64_t *quantity,
			  struct error *err);

#endif
