// SPDX-License-Identifier: MIT
/*
 * The facts about one attempt, each as "EDIDFLASH_NAME=value". They are a hook's environment and
 * the journal's fields.
 */
#ifndef EDIDFLASH_STATION_HOOKS_FACTS_H
#define EDIDFLASH_STATION_HOOKS_FACTS_H

#include "edid/summary.h"
#include "store/row.h"

struct facts {
	char **items; /* NULL follows the last */
	size_t count;
};

/* Control characters in the value are escaped; NULL is the empty value. */
void facts_add(struct facts *facts, const char *name, const char *value);

/* Add "NAME=value" as it is. The list takes the string over. */
void facts_take(struct facts *facts, char *item);
void facts_free(struct facts *facts);

/* What the facts need beyond an attempt's row. */
struct facts_extras {
	const char *backup; /* its whole path, or NULL */
	int bus_number;
	bool repeat;
};

/* The row's result is NULL before there is one. */
void facts_describe(struct facts *facts, const struct ledger_row *row,
		    const struct facts_extras *extras);

/* The panel as it is meant to leave the slot if a write began, else as it came. */
void facts_summarise(const struct ledger_row *row, struct edid_summary *summary);

#endif
