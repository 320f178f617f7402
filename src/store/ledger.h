// SPDX-License-Identifier: MIT
/* The record of every attempt, in SQLite. One ledger may be shared between threads. */
#ifndef EDIDFLASH_STORE_LEDGER_H
#define EDIDFLASH_STORE_LEDGER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct ledger;

struct ledger_bytes {
	const uint8_t *data;
	size_t size; /* 0 where unknown */
};

/* Who asked for what. Any text may be NULL. */
struct ledger_request {
	const char *action;
	const char *source;
	const char *station;
	const char *slot;
	const char *operator_name;
	const char *barcode;
	int64_t unit; /* equal in the rows of one physical panel; 0 where there is none */
	const char *lot;
	const char *image_sha256; /* of the image before a panel's serial and date go in */
};

/* What an attempt did to the chip. */
enum ledger_effect {
	EFFECT_NONE,     /* it holds what it held */
	EFFECT_PARTIAL,  /* the write was cut short, or is under way: any of it may have happened */
	EFFECT_COMPLETE, /* it holds the target, verified */
};

extern const char *const ledger_effect_names[];

#define LEDGER_PASS "pass"
#define LEDGER_FAIL "fail"
#define LEDGER_UNFINISHED "unfinished"
#define LEDGER_RELEASED "released" /* no attempt: the row records that a serial was released */

struct ledger_row {
	int64_t id;
	const char *time; /* UTC, as 2026-01-31T08:00:00.000Z */
	struct ledger_request request;
	const char *bus; /* its stable key */
	const char *bus_label;
	int64_t serial; /* 0 for none */
	const char *serial_text;
	struct ledger_bytes before;
	struct ledger_bytes original; /* only where `before` is an interrupted write's leavings */
	struct ledger_bytes target;
	struct ledger_bytes after;
	const char *backup; /* within the state folder; set if and only if a write began */
	const char *result;
	int64_t exit_code;
	const char *cause;
	const char *message;
	int64_t writes;
	int64_t duration_ms;
	int64_t open; /* the chip may be half written */
	enum ledger_effect effect;
	int64_t resumes;  /* the interrupted row whose original this row took over, or 0 */
	const char *chip; /* the part that was named, such as "24c32"; the images are then whole */
	int64_t edid_offset; /* where on that part the images begin; they wrap round at its end */
	const char *repair;  /* "proven" or "sealed" for a repair, else NULL */
	int64_t counts; /* 1 if the row is a result of its unit, and so counts towards a yield */
};

/* Rows must meet every condition that is set. */
struct ledger_filter {
	int64_t id;
	int64_t after_id; /* only rows with a higher id */
	int64_t unit;
	const char *bus;
	const char *serial; /* the number, the serial text or the barcode */
	const char *station;
	const char *slot;
	const char *lot;
	const char *result;
	const char *since; /* times as in a row; `until` is the first one left out */
	const char *until;
	bool open;
	bool wrote; /* a write began */
	bool newest_first;
	int64_t limit;
};

/* Returns false to stop. The row lasts only for the call, which must not use the ledger. */
typedef bool ledger_row_fn(void *context, const struct ledger_row *row);

enum ledger_mode {
	LEDGER_READ, /* nothing is created, and a missing ledger is an empty one */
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
 * Store a row durably: a new one, which gets its id and time, or the outcome of one that has an id.
 * In the same transaction the row `closes`, if not 0, stops being open.
 */
int ledger_store(struct ledger *ledger, struct ledger_row *row, int64_t closes, struct error *err);

int ledger_each(struct ledger *ledger, const struct ledger_filter *filter, ledger_row_fn *visit,
		void *context, struct error *err);

/* What the chip held before any write that this row's attempt began or completed. */
struct ledger_bytes ledger_original(const struct ledger_row *row);

#endif
