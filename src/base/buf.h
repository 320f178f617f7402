// SPDX-License-Identifier: MIT
/*
 * A byte buffer that grows as it is added to, for text and binary data alike. Zero it to begin.
 * Once anything is added a NUL follows the contents, so text in it is always a C string.
 */
#ifndef EDIDFLASH_BASE_BUF_H
#define EDIDFLASH_BASE_BUF_H

#include <stddef.h>

struct buf {
	char *data;
	size_t size;
	size_t capacity;
};

void buf_add(struct buf *buf, const void *data, size_t size);
void buf_add_char(struct buf *buf, char c);
void buf_add_text(struct buf *buf, const char *text);
void buf_printf(struct buf *buf, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Append an item to a list, with the separator before all but the first. */
void buf_add_item(struct buf *buf, const char *separator, const char *item);

/* Append bytes as lower-case hex pairs with the separator between them. */
void buf_add_hex(struct buf *buf, const void *data, size_t size, const char *separator);

/* The contents as a string, also when nothing was added. */
const char *buf_text(const struct buf *buf);

void buf_clear(struct buf *buf);
void buf_free(struct buf *buf);

#endif
