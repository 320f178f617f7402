// SPDX-License-Identifier: MIT
/* The readers of text. Each searches all of a text from text_decode() and adds what it finds. */
#ifndef EDIDFLASH_FORMATS_READERS_H
#define EDIDFLASH_FORMATS_READERS_H

#include "formats/found.h"

/* Datasheet tables, a byte to a row. */
void table_read(const char *text, struct found *found);

/* Intel HEX records. */
void ihex_read(const char *text, struct found *found);

/* Rows of hex in any layout. */
void rows_read_hex(const char *text, struct found *found);

/* The same without leading zeros, and in decimal. */
void rows_read_short_hex(const char *text, struct found *found);
void rows_read_decimal(const char *text, struct found *found);

/* Base64, as in property lists, XML and JSON. */
void base64_read(const char *text, struct found *found);

/* Strings that mix escapes with plain characters, as Python prints bytes. */
void escaped_read(const char *text, struct found *found);

#endif
