// SPDX-License-Identifier: MIT
/*
 * Commands that a message advises, spelled so that they work when pasted into a shell.
 */
#ifndef EDIDFLASH_BASE_SHELL_H
#define EDIDFLASH_BASE_SHELL_H

#include "base/buf.h"

/* Append a word, in quotes if a shell would need them. */
void shell_add_word(struct buf *out, const char *word);

/* Append " NAME VALUE", or nothing if the value is NULL. */
void shell_add_option(struct buf *out, const char *name, const char *value);

#endif
