// SPDX-License-Identifier: MIT
/*
 * A report that edid-decode printed: a title, rows of hex, a rule, and then decoded text.
 * Collections hold these by the hundred thousand, so the decoded text is only skimmed. Hex within
 * it repeats a block that edid-decode could not decode, and is no further EDID.
 */
#ifndef EDIDFLASH_FORMATS_HEXDUMP_EDID_DECODE_REPORT_H
#define EDIDFLASH_FORMATS_HEXDUMP_EDID_DECODE_REPORT_H

#include "formats/candidates.h"

/* False, with nothing added, unless the data is one such report and nothing else. */
bool report_read(const char *data, size_t size, struct candidates *found);

#endif
