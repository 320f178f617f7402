// SPDX-License-Identifier: MIT
/*
 * Hex dumps whose line ends were moved or lost: mail wraps long lines, and web pages run them
 * together. The line ends are put back where they were, and the text is read again. Line numbers
 * stay as they are.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_REWRAP_H
#define EDIDFLASH_FORMATS_HEXDUMP_REWRAP_H

#include "formats/candidates.h"

/* The text's first line has the number first_line. */
void rewrap_read(const char *text, size_t first_line, struct candidates *found);

#endif
