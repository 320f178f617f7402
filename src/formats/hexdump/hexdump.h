// SPDX-License-Identifier: MIT
/*
 * The reader of hex dumps. It knows no tool's layout, and learns each dump's from its first row. A
 * line is cut into words (word-scanner.h), and its longest run of like words is its row
 * (row-parser.h). Here each row is offered to the dumps that are open (dump.h); it joins the first
 * whose rules take it (row-rules.h), or else opens a new one.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_HEXDUMP_H
#define EDIDFLASH_FORMATS_HEXDUMP_HEXDUMP_H

#include "formats/candidates.h"
#include "formats/hexdump/word-scanner.h"

/*
 * The text's first line has the number line. Returns false, having read only a part, for a text
 * with millions of lines or words: that is to be read in excerpts.
 */
bool hexdump_read(const char *text, size_t line, enum spelling spelling, struct candidates *found);

#endif
