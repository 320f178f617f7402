// SPDX-License-Identifier: MIT
/* Dumps whose line ends were moved or lost, by mail or by a web page. */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_REWRAP_H
#define EDIDFLASH_FORMATS_HEXDUMP_REWRAP_H

#include "formats/candidates.h"

void rewrap_read(const char *text, struct candidates *found);

#endif
