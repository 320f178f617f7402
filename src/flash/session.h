// SPDX-License-Identifier: MIT
/*
 * A job while it runs: the open chip, and what the stages of the write path hand on to one another.
 * Only the files of this folder use it.
 */
#ifndef EDIDFLASH_FLASH_SESSION_H
#define EDIDFLASH_FLASH_SESSION_H

#include "flash/job.h"

struct session {
	const struct bus_info *bus;
	struct ledger *ledger;
	const struct flash_job *job;
	struct flash_result *result;
	struct error *err;
	struct eeprom eeprom;
	/* These begin as the job's. A restore may take them from the ledger. */
	const struct edid_image *image;
	const struct eeprom_part *part;
	size_t offset;
	struct lineage_row *rows; /* the writes that could explain the chip, newest first */
	size_t row_count;
	bool written_by_us; /* the chip holds what a row put there, whether or not that is an EDID
			     */
	int64_t started;
	char *backup_name; /* within the state folder; set once a write begins */
};

#endif
