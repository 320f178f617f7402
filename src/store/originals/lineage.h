// SPDX-License-Identifier: MIT
/*
 * Whose original is which. A chip's "original" is what it held before edidflash began to change it,
 * however many interrupted writes lie between. Panels carry no identity but their bytes, and may be
 * swapped between any two commands, so both functions here go by the ledger's rows and the chip's
 * bytes alone. They do no I/O. docs/architecture.md gives the rules with examples.
 */
#ifndef EDIDFLASH_STORE_ORIGINALS_LINEAGE_H
#define EDIDFLASH_STORE_ORIGINALS_LINEAGE_H

#include "edid/image.h"
#include "store/ledger.h"

enum lineage_purpose {
	LINEAGE_WRITE,
	LINEAGE_RESTORE, /* its target is an original, so it is finished and never undone */
	LINEAGE_TEST,    /* its target is a pattern that was never meant to stay */
};

/* A ledger row whose write began, as seen from the job that asks. */
struct lineage_row {
	int64_t id;
	int64_t resumes;
	enum lineage_purpose purpose;
	enum ledger_effect effect;
	bool open;         /* it is partial, and no later row is known to have taken it over */
	bool may_be_whole; /* it got as far as its last page */
	bool same_bus;
	bool same_barcode;
	struct ledger_bytes before;
	struct ledger_bytes original;
	struct ledger_bytes target;
	char time[32];
};

enum lineage_verdict {
	LINEAGE_FRESH,   /* no row explains the chip: it holds its own original */
	LINEAGE_RESUMES, /* the chip is as one row left it */
	LINEAGE_CANNOT_TELL,
};

#define LINEAGE_MAX_CANDIDATES 8

struct lineage {
	enum lineage_verdict verdict;
	/* The rows that may have left the chip so, likeliest first. Each leads to other bytes. */
	const struct lineage_row *candidates[LINEAGE_MAX_CANDIDATES];
	size_t count;
	bool sure_of_leavings;    /* the chip is half written, even if it is unknown by which row */
	size_t needs;             /* if this exceeds the chip's size, read so much and ask again */
	struct ledger_bytes undo; /* from lineage_of_restore(): the bytes to put back */
};

/* Whether an interrupted write left the chip as it is. The rows are newest first. */
struct lineage lineage_of(const struct lineage_row *rows, size_t count,
			  const struct edid_image *chip);

/* The same, but a finished write on this bus counts too: what a bare --restore should undo. */
struct lineage lineage_of_restore(const struct lineage_row *rows, size_t count,
				  const struct edid_image *chip);

#endif
