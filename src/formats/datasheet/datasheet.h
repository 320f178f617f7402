// SPDX-License-Identifier: MIT
/*
 * The reader of a datasheet's EDID table, which has one byte to a row: its address, a description,
 * and its value in up to three radixes. Lines are cut into cells (cells.h). The columns are learnt
 * from the header's FF rows (columns.h), a block's rows are gathered by their addresses
 * (block-rows.h), and the columns and the checksum vote on each byte (vote.h).
 */
#ifndef EDIDFLASH_FORMATS_DATASHEET_DATASHEET_H
#define EDIDFLASH_FORMATS_DATASHEET_DATASHEET_H

#include "formats/candidates.h"

void datasheet_read(const char *text, struct candidates *found);

#endif
