// SPDX-License-Identifier: MIT
/* One job on one chip, for the files of this folder. */
#ifndef EDIDFLASH_FLASH_SESSION_H
#define EDIDFLASH_FLASH_SESSION_H

#include "eeprom/eeprom.h"
#include "flash/flash.h"

struct session {
	const struct bus_info *bus;
	struct ledger *ledger;
	const struct flash_job *job;
	struct flash_result *result;
	struct error *err;
	struct eeprom eeprom;
	int64_t started;
	char *backup_name;
	int64_t closes;       /* the open row that this job takes over or finds complete */
	bool doubts_resuming; /* the chip may instead be another panel, and damaged */
	bool unsettled;       /* the chip may be half written */
};

/* Store the job's row: as unfinished, or with the outcome `status`. */
int session_record(struct session *session, bool finished, int status, struct error *err);

/* guard.c: refuse a chip that must not be written. */
int guard_contents(const struct session *session);

/*
 * resume.c: set the original, looking in the ledger for an interrupted write that left the chip so.
 */
int resume_find_original(struct session *session);

/* commit.c: write the target; if that fails, put back what was there. */
int commit_write(struct session *session);

#endif
