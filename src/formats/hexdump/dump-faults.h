// SPDX-License-Identifier: MIT
/*
 * The end of a hex dump: find what is wrong with it, put that into words, and hand its bytes over
 * as a stream. A fault names the line and the offset. Where a mistyped word is what made a row
 * short, that word is quoted instead.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_DUMP_FAULTS_H
#define EDIDFLASH_FORMATS_HEXDUMP_DUMP_FAULTS_H

#include "formats/candidates.h"
#include "formats/hexdump/dump.h"

/* Look at a line, before any dump takes it, for a mistyped byte in what would be a row. */
void dump_watch_for_typo(struct dump *dump, const struct row *row);

/* Hand over what the dump holds, and empty it. */
void dump_close(struct dump *dump, enum spelling spelling, struct candidates *found);

#endif
