// SPDX-License-Identifier: MIT
#include "base/buf.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static void reserve(struct buf *buf, size_t more)
{
	if (buf->data && buf->size + more < buf->capacity)
		return;
	buf->capacity = buf->size * 2 + more + 64;
	buf->data = alloc_resize(buf->data, buf->capacity);
}

void buf_add(struct buf *buf, const void *data, size_t size)
{
	reserve(buf, size);
	if (size)
		memcpy(buf->data + buf->size, data, size);
	buf->size += size;
	buf->data[buf->size] = '\0';
}

void buf_add_char(struct buf *buf, char c)
{
	reserve(buf, 1);
	buf->data[buf->size++] = c;
	buf->data[buf->size] = '\0';
}

void buf_add_text(struct buf *buf, const char *text)
{
	buf_add(buf, text, strlen(text));
}

void buf_printf(struct buf *buf, const char *format, ...)
{
	size_t length = 63;
	size_t room;

	do {
		va_list args;

		reserve(buf, length);
		room = buf->capacity - buf->size;
		va_start(args, format);
		length = (size_t)vsnprintf(buf->data + buf->size, room, format, args);
		va_end(args);
	} while (length >= room);
	buf->size += length;
}

void buf_add_item(struct buf *buf, const char *separator, const char *item)
{
	if (buf->size)
		buf_add_text(buf, separator);
	buf_add_text(buf, item);
}

void buf_add_hex(struct buf *buf, const void *data, size_t size, const char *separator)
{
	static const char digits[] = "0123456789abcdef";
	const uint8_t *bytes = data;

	for (size_t i = 0; i < size; i++) {
		if (i && *separator)
			buf_add_text(buf, separator);
		buf_add_char(buf, digits[bytes[i] >> 4]);
		buf_add_char(buf, digits[bytes[i] & 15]);
	}
}

const char *buf_text(const struct buf *buf)
{
	return buf->data ? buf->data : "";
}

void buf_clear(struct buf *buf)
{
	buf->size = 0;
	if (buf->data)
		buf->data[0] = '\0';
}

void buf_free(struct buf *buf)
{
	free(buf->data);
	*buf = (struct buf){ 0 };
}
