// SPDX-License-Identifier: MIT
/* The reader of hex dumps. */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_HEXDUMP_H
#define EDIDFLASH_FORMATS_HEXDUMP_HEXDUMP_H

#include "formats/candidates.h"
#include "formats/hexdump/word-scanner.h"

/* Rows of bytes in any layout. */
void hexdump_read(const char *text, enum spelling spelling, struct candidates *found);

#endif
