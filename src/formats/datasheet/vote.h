// SPDX-License-Identifier: MIT
/*
 * From a block's rows to its bytes. Each value column has a vote on each byte, and a row is
 * disputed if they differ. The checksum settles disputes if exactly one choice of values satisfies
 * it; every dispute is reported, and nothing is guessed.
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_VOTE_H
#define EDIDFLASH_FORMATS_DATASHEET_VOTE_H

#include "base/findings.h"
#include "formats/datasheet/columns.h"

enum verdict {
	VERDICT_SETTLED,   /* one choice of values satisfies the checksum */
	VERDICT_AMBIGUOUS, /* several do */
	VERDICT_BAD_SUM,   /* none does */
	VERDICT_GAPS,      /* some rows have no value */
};

/* Judge the rows, and store the likeliest bytes. */
enum verdict vote_judge(const struct reading rows[static 128], uint8_t block[static 128]);

/*
 * The rows begin at offset start. Each disagreement goes to notes. A checksum may fail, with a
 * warning, only where two columns vouch for every byte. On an error the block still holds the
 * likeliest bytes, which serve to describe the table.
 */
int vote_block(const struct columns *columns, const struct reading rows[static 128], size_t start,
	       uint8_t block[static 128], struct findings *notes, struct error *err);

#endif
