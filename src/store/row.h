// SPDX-License-Identifier: MIT
/*
 * A row of the ledger is one attempt on one chip: who asked for what, what the chip held before and
 * after, and how it ended. A write stores its row twice, first as "unfinished" and then with the
 * outcome. A unit is one physical panel; recognition.h says how a row finds its own.
 */
#ifndef EDIDFLASH_STORE_ROW_H
#define EDIDFLASH_STORE_ROW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "edid/image.h"

struct ledger_bytes {
	const uint8_t *data;
	size_t size; /* 0 where unknown */
};

static inline struct ledger_bytes ledger_bytes_of(const struct edid_image *image)
{
	return (struct ledger_bytes){ image->data, image->size };
}

/* How a station's after-write hook stood when the row was stored. */
enum ledger_hook {
	LEDGER_HOOK_NONE,
	LEDGER_HOOK_OWED, /* it has failed, or has yet to run */
	LEDGER_HOOK_DONE,
};

/* Who asked for what. Any text may be NULL. */
struct ledger_request {
	const char *action;
	const char *source;
	const char *station;
	const char *slot;
	const char *operator_name;
	const char *barcode;
	int64_t unit; /* 0 for none; in a new row, 0 leaves it to the ledger to find */
	const char *lot;
	const char *image_sha256; /* of the image before a panel's serial and date go in */
	int64_t after_write;      /* an enum ledger_hook */

	/* The rest is not stored. */
	bool passed_elsewhere; /* another station has counted the unit */
	/* Whether an outcome of that kind leaves the row awaiting its hand-over to a hook. */
	bool hands_over_pass;
	bool hands_over_fail;
	/* These two say what cannot tell one unit from another. */
	bool barcode_is_shared;
	bool serial_is_shared;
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
	int64_t edid_offset;  /* where on that part the images begin; they wrap round at its end */
	const char *repair;   /* "proven" or "sealed" for a repair, else NULL */
	int64_t may_be_whole; /* 1 if a partial write got as far as its last page, or may have */
	int64_t counts; /* 1 if the row is a result of its unit, and so counts towards a yield */
};

/* What the chip held before any write that this row's attempt began or completed. */
struct ledger_bytes ledger_original(const struct ledger_row *row);

bool ledger_has_result(const struct ledger_row *row, const char *result);
bool ledger_passed(const struct ledger_row *row);

#endif
