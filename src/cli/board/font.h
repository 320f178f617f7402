// SPDX-License-Identifier: MIT
/*
 * Letters large enough to read from across a bench, made of block characters or of #. Only the
 * letters of the slots' states exist.
 */
#ifndef EDIDFLASH_CLI_BOARD_FONT_H
#define EDIDFLASH_CLI_BOARD_FONT_H

#include <stdbool.h>

#include "base/buf.h"

/* At a given scale a dot is that many columns wide and half as many lines high. */
int font_width(const char *word, int scale);
int font_height(int scale);

/* Append one line of the word. Without `unicode` the scale must be even. */
void font_line(const char *word, int scale, int line, bool unicode, struct buf *out);

#endif
