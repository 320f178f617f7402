// SPDX-License-Identifier: MIT
/*
 * Allocation that cannot fail: without memory the program ends, so callers check nothing. Also the
 * macros for fixed and growing arrays.
 */
#ifndef EDIDFLASH_BASE_ALLOC_H
#define EDIDFLASH_BASE_ALLOC_H

#include <stddef.h>

#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))

void *alloc_zero(size_t size) __attribute__((returns_nonnull));
void *alloc_resize(void *old, size_t size) __attribute__((returns_nonnull));
char *alloc_string(const char *text) __attribute__((returns_nonnull));
char *alloc_printf(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Make room in an array of count items for one more, zeroed. Capacity is implied by the count. */
void *alloc_grow(void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));

/* Append a zeroed item to a growing array and yield its address. */
#define ARRAY_ADD(items, count)                                                                    \
	((items) = alloc_grow(items, count, sizeof(*(items))), &(items)[(count)++])

#endif
