// SPDX-License-Identifier: MIT
/*
 * The order in which the readers try a text, and whose result counts. Forms that announce
 * themselves come first, then rows of hex, and then guesses: readings that only their result can
 * justify, such as taking the numbers as decimal. A new form of text is added here.
 */
#ifndef EDIDFLASH_FORMATS_TEXT_SEARCH_H
#define EDIDFLASH_FORMATS_TEXT_SEARCH_H

#include "formats/candidates.h"

/* The text comes from text_decode(). */
void text_search(const char *text, struct candidates *found);

#endif
