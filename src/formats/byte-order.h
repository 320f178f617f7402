// SPDX-License-Identifier: MIT
/*
 * Words of several bytes may be written in either byte order: hexdump and od print them in the
 * machine's, xxd and device trees in the file's. Nothing in the text says which, and the checksum
 * holds for both. So the order is taken that makes the first block look more like an EDID.
 */
#ifndef EDIDFLASH_FORMATS_BYTE_ORDER_H
#define EDIDFLASH_FORMATS_BYTE_ORDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buf.h"

/* Reverse the bytes of each whole word. */
void byte_order_swap(uint8_t *data, size_t size, size_t word_size);

/* Swap the words if that is the likelier order, and return whether they were. */
bool byte_order_fix(uint8_t *data, size_t size, size_t word_size);

/* The fewest bytes that hold each of the numbers: 1, 2, 4 or 8. */
size_t byte_order_word_size(const uint64_t *numbers, size_t count);

/* Append numbers as words, the high byte first. */
void byte_order_add(struct buf *out, const uint64_t *numbers, size_t count, size_t word_size);

#endif
