// SPDX-License-Identifier: MIT
/*
 * Take the comments out of source code, so that numbers in them cannot pass for data. The language
 * is not known, so the marks of all usual ones count. That also cuts lines which are no code, such
 * as a log with "#" in its prefix; the caller therefore reads the text both ways.
 */
#ifndef EDIDFLASH_FORMATS_COMMENTS_H
#define EDIDFLASH_FORMATS_COMMENTS_H

#include <stdbool.h>

#include "base/buf.h"

/* Append the text without its comments, each line at its old number. False if it had none. */
bool comments_strip(const char *text, struct buf *out);

#endif
