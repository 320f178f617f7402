// SPDX-License-Identifier: MIT
/*
 * A terminal's input as keys. Most bytes stand for themselves, and a function key sends an escape
 * sequence that differs between terminals.
 */
#ifndef EDIDFLASH_CLI_BOARD_KEYS_H
#define EDIDFLASH_CLI_BOARD_KEYS_H

#include <stddef.h>

/* Beside these, a key is a byte. */
enum {
	KEY_ESCAPE = 033,
	KEY_F2 = 256,
	KEY_F3,
	KEY_F4,
	KEY_OTHER, /* any other escape sequence */
};

/* The first key of `size` bytes, which are at least one. Returns how many bytes it takes. */
size_t keys_read(const char *input, size_t size, int *key);

#endif
