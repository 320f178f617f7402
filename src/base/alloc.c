// SPDX-License-Identifier: MIT
#include "base/alloc.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
	if (!memory) {
		fputs("edidflash: out of memory\n", stderr);
		abort();
	}
	return memory;
}

void *alloc_zero(size_t size)
{
	return checked(calloc(1, size ? size : 1));
}

void *alloc_resize(void *old, size_t size)
{
	return checked(realloc(old, size ? size : 1));
}

char *alloc_string(const char *text)
{
	return checked(strdup(text));
}

char *alloc_printf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	return checked(text);
}

void *alloc_grow(void *items, size_t count, size_t item_size)
{
	if (!(count & (count - 1)))
		items = alloc_resize(items, (count ? count * 2 : 1) * item_size);
	memset((char *)items + count * item_size, 0, item_size);
	return items;
}
