// SPDX-License-Identifier: MIT
/*
 * Finding the original of the chip on the bus. store/originals/lineage.h decides; this gives it the
 * ledger's rows, and reads as much more of the chip as it asks for.
 */
#ifndef EDIDFLASH_FLASH_ORIGIN_H
#define EDIDFLASH_FLASH_ORIGIN_H

#include "flash/session.h"

/* Set the result's `original`, `resumes` and what goes with them. */
int origin_find(struct session *session);

/*
 * An interrupted write may have read less of the chip than this job has. The rest is still
 * original. But where the rest is only a mirror of the half-written start, it originally mirrored
 * the original.
 */
void origin_complete(struct flash_result *result);

/* Ask what a restore with no ID should undo. The answer points into the session's rows. */
int origin_find_for_restore(struct session *session, struct lineage *lineage);

/* Copy one of a row's images, turned so that it begins where the session's do. False if it cannot
 * be. */
bool origin_align(const struct session *session, const struct ledger_row *row,
		  struct ledger_bytes bytes, struct edid_image *image);

void origin_free(struct session *session);

#endif
