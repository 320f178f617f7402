// SPDX-License-Identifier: MIT
/*
 * The spool is a folder with a numbered file for each on-pass or on-fail hook that has yet to
 * succeed. It lies beside the ledger and not in it, so that putting an older ledger back loses
 * none.
 */
#ifndef EDIDFLASH_STATION_HOOKS_SPOOL_H
#define EDIDFLASH_STATION_HOOKS_SPOOL_H

#include "station/config/settings.h"
#include "station/hooks/facts.h"

struct spool_entry {
	int64_t row; /* its id in the ledger */
	enum hook_kind kind;
	char *slot;
	struct facts facts;
};

/* Create the folder if need be. Its entries have numbers from *first to before *end. */
int spool_open(const char *folder, int64_t *first, int64_t *end, struct error *err);

int spool_write(const char *folder, int64_t number, const struct spool_entry *entry,
		struct error *err);

bool spool_has(const char *folder, int64_t number);

/* Free the entry either way. */
int spool_read(const char *folder, int64_t number, struct spool_entry *entry, struct error *err);
void spool_entry_free(struct spool_entry *entry);

int spool_remove(const char *folder, int64_t number, struct error *err);

#endif
