// SPDX-License-Identifier: MIT
#include "base/shell.h"

#include <string.h>

#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%"

void shell_add_word(struct buf *out, const char *word)
{
	if (*word && !word[strspn(word, PLAIN)]) {
		buf_add_text(out, word);
		return;
	}
	buf_add_char(out, '\'');
	for (; *word; word++) {
		if (*word == '\'')
			buf_add_text(out, "'\\'");
		buf_add_char(out, *word);
	}
	buf_add_char(out, '\'');
}

void shell_add_option(struct buf *out, const char *name, const char *value)
{
	if (!value)
		return;
	buf_printf(out, " %s ", name);
	shell_add_word(out, value);
}
