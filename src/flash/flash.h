// SPDX-License-Identifier: MIT
/*
 * The one write path, for the command line and the station alike. In order: read the chip, find its
 * original (origin.h), apply the guards (guard.h), finish the target, make the backup and the
 * ledger's row durable (record.h), then write, verify and roll back what fails (commit.h).
 */
#ifndef EDIDFLASH_FLASH_FLASH_H
#define EDIDFLASH_FLASH_FLASH_H

#include "bus/bus.h"
#include "flash/job.h"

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
