// SPDX-License-Identifier: MIT
/*
 * A "job" is one command's or one slot's work on one chip, and its "result" is all that was learnt
 * and done. Three images matter: what the chip held "before" the job; its "original", which is the
 * same unless an earlier write was cut short; and the "target" that it is to hold.
 */
#ifndef EDIDFLASH_FLASH_JOB_H
#define EDIDFLASH_FLASH_JOB_H

#include "base/findings.h"
#include "edid/image.h"
#include "eeprom/part.h"
#include "store/ledger.h"
#include "store/originals/lineage.h"

enum {
	FLASH_FORCE_BUS = 1 << 0,
	FLASH_FORCE_CONTENTS = 1 << 1,
	FLASH_FORCE_IMAGE = 1 << 2,
};

#define FLASH_PAGE_SIZE 8

/* With a named part, `before` and `original` are the whole chip, turned so that its EDID is first.
 */
struct flash_result {
	struct edid_image before; /* the size is 0 if it could not be read */
	struct edid_image original;
	struct edid_image target;
	struct edid_image after; /* as last read from the wire; the size is 0 if unknown */
	struct error shortfall;  /* why `before` is less than it declares; status 0 if it is not */
	int64_t resumes;         /* the row of the interrupted write that left the chip so, or 0 */
	bool doubtful;           /* that row is only the likeliest: the chip may be another panel */
	bool resumes_last;       /* nothing has been written on this bus since */
	struct edid_image resumed_target;
	int64_t id;         /* of the ledger's row; 0 if none could be stored */
	char source[256];   /* what a restore chose, such as "backup 12"; else "" */
	char *backup;       /* its path, once a write begins */
	const char *repair; /* a repair's `prepare` sets this for the ledger's row */
	enum ledger_effect effect;
	bool may_hold_target; /* the write got so far that this cannot be ruled out */
	bool recorded;        /* the outcome is in the ledger */
	size_t writes;
	size_t page_size; /* the size of write that the chip took */
	size_t chip_size; /* how much memory a test has shown to be there */
	bool chip_ends;   /* and that there is no more */
	const char *method;
	int64_t duration;
	struct findings notes;
};

/* The callbacks may be NULL. One that returns a status can stop the job. */
struct flash_job {
	struct ledger_request request;
	enum lineage_purpose purpose;
	/*
	 * The target starts as this. Without it, a write's starts as the original, and a restore's
	 * is the original of the row `restore_id`, or if that is 0, of the write that left the chip
	 * so.
	 */
	const struct edid_image *image;
	int64_t restore_id;
	const struct eeprom_part *part; /* NULL for a display's usual memory */
	size_t offset;                  /* of the EDID on that part */
	size_t page_size;               /* 0 for FLASH_PAGE_SIZE */
	unsigned int force;
	bool reads_undeclared; /* under a wrong checksum, read on past what the count declares */
	bool dry_run;
	/* For the commands that messages advise: what the user typed, or NULL. */
	struct {
		const char *bus;
		const char *state_folder;
		const char *source;
	} typed;
	void *context;
	/* Offer the open rows of other stations, with negative ids, as ledger_each() would. */
	void (*more_rows)(void *context, ledger_row_fn *visit, void *visit_context);
	/* Finish the target, now that the chip is known. */
	int (*prepare)(void *context, struct flash_result *result, struct error *err);
	/* The write is planned and the backup made. */
	void (*announce)(void *context, const struct flash_result *result);
	/* Around the write; `after` runs whenever `before` has. */
	int (*before)(void *context, const struct flash_result *result, struct error *err);
	int (*after)(void *context, const struct flash_result *result, const struct error *outcome,
		     struct error *err);
	void (*progress)(void *context, size_t done, size_t total);
};

struct flash_result *flash_result_new(void);
void flash_result_free(struct flash_result *result);

/*
 * How much of a named part is its EDID: what that declares, or with `undeclared` and a wrong
 * checksum, also the sound blocks that follow. One block if there is no EDID.
 */
size_t flash_edid_size(const struct edid_image *chip, bool undeclared);

/* Whether the chip may well hold more of its EDID than this bus can reach. */
bool flash_is_cut_short(const struct flash_result *result);

#endif
