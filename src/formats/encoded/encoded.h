// SPDX-License-Identifier: MIT
/*
 * The readers of forms that have a syntax of their own, so that no layout has to be learnt. Each
 * searches a text from text_decode(), decodes what it finds, and hands the bytes to
 * stream_split(). Where there is an argument line, it is the number of the first line of the text.
 */
#ifndef EDIDFLASH_FORMATS_ENCODED_ENCODED_H
#define EDIDFLASH_FORMATS_ENCODED_ENCODED_H

#include "formats/candidates.h"

/* Intel HEX records and Motorola S-records. Returns whether the text is in that form. */
bool hex_records_read(const char *text, struct candidates *found);

/* Quartus memory initialization files. Returns whether the text is one. */
bool mif_read(const char *text, struct candidates *found);

/* Base64, as in property lists, XML and JSON. */
void base64_read(const char *text, struct candidates *found);

/* Strings that mix escapes with plain characters, as Python prints bytes. */
void escapes_read(const char *text, size_t line, struct candidates *found);

/* Lists of literals, each in a radix of its own: arrays in source code, cells in a device tree. */
void number_list_read(const char *text, size_t line, struct candidates *found);

#endif
