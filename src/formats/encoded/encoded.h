// SPDX-License-Identifier: MIT
/* The readers of forms that have a syntax of their own. */
#ifndef EDIDFLASH_FORMATS_ENCODED_ENCODED_H
#define EDIDFLASH_FORMATS_ENCODED_ENCODED_H

#include "formats/candidates.h"

/* Intel HEX records and Motorola S-records. */
void hex_records_read(const char *text, struct candidates *found);

/* Base64, as in property lists, XML and JSON. */
void base64_read(const char *text, struct candidates *found);

/* Strings that mix escapes with plain characters, as Python prints bytes. */
void escapes_read(const char *text, struct candidates *found);

#endif
