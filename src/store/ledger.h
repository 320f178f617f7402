// SPDX-License-Identifier: MIT
/*
 * The ledger is the record of every attempt, in SQLite; row.h describes a row. Threads may share
 * one open ledger, and processes one file.
 */
#ifndef EDIDFLASH_STORE_LEDGER_H
#define EDIDFLASH_STORE_LEDGER_H

#include "base/error.h"
#include "store/row.h"

struct ledger;

/* Rows must meet every condition that is set. */
struct ledger_filter {
	int64_t id;
	int64_t after_id; /* only rows with a higher id */
	int64_t unit;
	const char *bus;
	const char *former_bus; /* another key for that bus; NULL or "" for none */
	const char *serial;     /* the number, the serial text or the barcode */
	const char *station;
	const char *slot;
	const char *lot;
	const char *result;
	const char *since; /* times as in a row; `until` is the first one left out */
	const char *until;
	bool open;     /* and not a write that is still under way through this very struct ledger */
	bool wrote;    /* a write began */
	bool reworked; /* an edit, or a repair that was not proven, began a write */
	bool awaits_handover;
	bool brief; /* leave the four images out, for speed */
	bool newest_first;
	int64_t limit;
};

/* Returns false to stop. The row lasts only for the call, which must not use the ledger. */
typedef bool ledger_row_fn(void *context, const struct ledger_row *row);

enum ledger_mode {
	LEDGER_READ, /* nothing is created, and a missing ledger is an empty one */
	/*
	 * For a process that runs on. If the file is deleted, replaced or overwritten meanwhile,
	 * the next call opens whatever has its name, and row ids may then repeat.
	 */
	LEDGER_WRITE,
	/*
	 * For one job in one thread. It opens in the background while the chip is read, and a
	 * failure shows on first use. An outcome becomes durable on closing; a row that begins a
	 * write, at once.
	 */
	LEDGER_WRITE_ONCE,
};

int ledger_open(const char *folder, enum ledger_mode mode, struct ledger **ledger,
		struct error *err);
void ledger_close(struct ledger *ledger);
const char *ledger_folder(const struct ledger *ledger);

/*
 * Store a row durably: a new one, or the outcome of an unfinished one that has an id. The row gets
 * its id, its unit and `counts`. In the same transaction the row `closes`, if not 0, stops being
 * open.
 */
int ledger_store(struct ledger *ledger, struct ledger_row *row, int64_t closes, struct error *err);

int ledger_each(struct ledger *ledger, const struct ledger_filter *filter, ledger_row_fn *visit,
		void *context, struct error *err);

/* The row's hand-over is safe elsewhere, so it no longer awaits one. */
int ledger_handed_over(struct ledger *ledger, int64_t id, struct error *err);

/* The latest time of any row from `first_id` on, in seconds since 1970; 0 if there is none. */
int ledger_latest_time(struct ledger *ledger, int64_t first_id, int64_t *time, struct error *err);

/* How often the file has been opened: more than 1 means that it was deleted or replaced. */
unsigned int ledger_generation(struct ledger *ledger);

/*
 * Call this a few times a second. In a pause between writes, and every two seconds without one, it
 * moves the write-ahead log into the file, so that a plain copy of the file is whole.
 */
int ledger_flush(struct ledger *ledger, struct error *err);

#endif
