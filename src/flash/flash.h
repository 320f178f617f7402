// SPDX-License-Identifier: MIT
/* The one write path: guards, backup, plan, write, verify, roll back. */
#ifndef EDIDFLASH_FLASH_FLASH_H
#define EDIDFLASH_FLASH_FLASH_H

#include "base/findings.h"
#include "bus/bus.h"
#include "edid/image.h"
#include "eeprom/part.h"
#include "store/ledger.h"

enum {
	FLASH_FORCE_BUS = 1 << 0,
	FLASH_FORCE_CONTENTS = 1 << 1,
	FLASH_FORCE_IMAGE = 1 << 2,
};

#define FLASH_PAGE_SIZE 8

struct flash_result {
	struct edid_image before;   /* as found; the size is 0 if it could not be read */
	struct edid_image original; /* `before`, or what an interrupted write replaced */
	struct edid_image target;
	struct edid_image after; /* as last read from the wire; the size is 0 if unknown */
	struct error shortfall;  /* why `before` is less than it declares; status 0 if it is not */
	int64_t id;              /* of the ledger's row; 0 if none could be stored */
	int64_t resumes;         /* the row of the interrupted write that left the chip so, or 0 */
	bool doubtful;           /* that row is only the likeliest: the chip may be another panel */
	bool resumes_last;       /* nothing has been written on this bus since */
	struct edid_image resumed_target;
	char *backup; /* its path, once a write begins */
	enum ledger_effect effect;
	const char *repair; /* a repair's `prepare` sets this for the ledger's row */
	size_t writes;
	size_t page_size; /* the size of write that the chip took */
	const char *method;
	bool may_hold_target; /* the write got so far that this cannot be ruled out */
	bool recorded;        /* the outcome is in the ledger */
	int64_t duration;
	struct findings notes;
};

/* The callbacks may be NULL. One that returns a status can stop the job. */
struct flash_job {
	struct ledger_request request;
	const struct edid_image
		*image; /* the target starts as this, or without it as the original */
	const struct edid_image *vouched; /* contents that edidflash put there, EDID or not */
	unsigned int force;
	bool exact;            /* a backup goes back as it is, valid or not */
	bool reads_undeclared; /* under a wrong checksum, read on past what the count declares */
	bool dry_run;
	const struct eeprom_part *part; /* NULL for a display's usual memory */
	size_t offset;                  /* of the EDID on that part */
	size_t page_size;               /* 0 for FLASH_PAGE_SIZE */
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

/* Whether the chip may well hold more of its EDID than this bus can reach. */
bool flash_is_cut_short(const struct flash_result *result);

/* Refuse an image that the job must not write. flash_write() does this too. */
int flash_check_image(const struct flash_job *job, const struct edid_image *image,
		      struct findings *notes, struct error *err);

/*
 * A failure's message names the bus and says what the chip holds. From the first write on, the
 * signals that would end or stop the program stay blocked in the calling thread.
 */
int flash_write(struct bus *bus, struct ledger *ledger, const struct flash_job *job,
		struct flash_result *result, struct error *err);

/*
 * Read the chip into result->before and, if the job has a target, compare the two. The ledger may
 * be NULL.
 */
int flash_inspect(struct bus *bus, struct ledger *ledger, const struct flash_job *job,
		  struct flash_result *result, struct error *err);

/* Record a job that ended before it reached the chip. */
void flash_record_failure(const struct bus *bus, struct ledger *ledger, const struct flash_job *job,
			  struct flash_result *result, const struct error *err);

#endif
