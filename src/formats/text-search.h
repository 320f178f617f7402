// SPDX-License-Identifier: MIT
/* The order in which the readers try a text. */
#ifndef EDIDFLASH_FORMATS_TEXT_SEARCH_H
#define EDIDFLASH_FORMATS_TEXT_SEARCH_H

#include "formats/candidates.h"

void text_search(const char *text, struct candidates *found);

#endif
