// SPDX-License-Identifier: MIT
/*
 * What a job leaves in the state folder: the backup, and its row in the ledger. Both are durable
 * before the first write; the row is stored again with the outcome.
 */
#ifndef EDIDFLASH_FLASH_RECORD_H
#define EDIDFLASH_FLASH_RECORD_H

#include "flash/session.h"

/* No backup, no write: save what the chip holds and its original, and store an unfinished row. */
int record_beginning(struct session *session);

/* The last page is about to be sent, so from now on the chip may hold the whole target. */
void record_sealing(struct session *session);

/* Store the outcome, which is in session->err unless `status` is 0. A failure to do so is a note.
 */
void record_outcome(struct session *session, int status);

#endif
