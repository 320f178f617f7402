// SPDX-License-Identifier: MIT
/*
 * Yields, counted from a stream of rows, whether of one ledger or of a whole line. A unit passed
 * first time if its first row that counts is a pass, and passed in the end if its last one is. The
 * figures of a station or a slot are those of its rows alone, so a worn fixture stands out.
 */
#ifndef EDIDFLASH_STORE_YIELD_H
#define EDIDFLASH_STORE_YIELD_H

#include "store/row.h"

struct yield_cause {
	char *name;
	int64_t count;
};

struct yield_attempts {
	int64_t count;
	int64_t passed;
	struct yield_cause *causes; /* of the rest; the commonest first, once ranked */
	size_t cause_count;
};

/* What a unit's last row says. Absent text is "". */
struct yield_label {
	int64_t serial;
	char *time;
	char *serial_text;
	char *barcode;
	char *station;
	char *slot;
	char *source;
	char *image_sha256;
	char *cause;
};

struct yield_unit {
	int64_t id;
	uint32_t attempts;
	bool first_passed;
	bool passed;
	struct yield_label *label; /* only in the whole, and only with `labels` */
};

struct yield_group {
	char *station; /* "" for the command line */
	char *slot;
	struct yield_attempts attempts; /* only the rows that count */
	struct yield_unit *units;       /* in the order in which they came */
	size_t unit_count;
	size_t first_passed;
	size_t passed;
	uint32_t *index; /* a hash table of positions in `units`, plus 1 */
	size_t index_size;
};

/* Zero it to begin, and set the first two. */
struct yield {
	bool newest_first; /* the order in which the rows will come */
	bool labels;
	struct yield_attempts rows; /* every attempt, also those that do not count */
	struct yield_group whole;
	struct yield_group *stations;
	size_t station_count;
	struct yield_group *slots;
	size_t slot_count;
};

void yield_add(struct yield *yield, const struct ledger_row *row);

/* After the last row: count the passes, rank the causes, and sort stations and slots by name. */
void yield_finish(struct yield *yield);

void yield_free(struct yield *yield);

#endif
