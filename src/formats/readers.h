// SPDX-License-Identifier: MIT
/* The readers of text. Each searches all of a text from text_decode() and adds what it finds. */
#ifndef EDIDFLASH_FORMATS_READERS_H
#define EDIDFLASH_FORMATS_READERS_H

#include "formats/found.h"
#include "formats/word.h"

/* Datasheet tables, a byte to a row. */
void table_read(const char *text, struct found *found);

/* Intel HEX records and Motorola S-records. */
void ihex_read(const char *text, struct found *found);

/* Rows of bytes in any layout. */
void rows_read(const char *text, enum spelling spelling, struct found *found);

/* Rows of hex whose line ends were moved or lost, by mail or by a web page. */
void reflow_read(const char *text, struct found *found);

/* Base64, as in property lists, XML and JSON. */
void base64_read(const char *text, struct found *found);

/* Strings that mix escapes with plain characters, as Python prints bytes. */
void escaped_read(const char *text, struct found *found);

/* Where nothing usable is found yet, try the readings that only their result can justify. */
void guess_read(const char *text, struct found *found);

#endif
