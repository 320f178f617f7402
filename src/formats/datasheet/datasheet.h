// SPDX-License-Identifier: MIT
/* The reader of datasheets' tables, a byte to a row. */
#ifndef EDIDFLASH_FORMATS_DATASHEET_DATASHEET_H
#define EDIDFLASH_FORMATS_DATASHEET_DATASHEET_H

#include "formats/candidates.h"

void datasheet_read(const char *text, struct candidates *found);

#endif
