// SPDX-License-Identifier: MIT
#include "cli/board/keys.h"

#include <string.h>

#include "base/alloc.h"

/* As xterm, rxvt and the Linux console send them. */
static const struct {
	const char *sequence;
	int key;
} function_keys[] = {
	{ "\033OQ", KEY_F2 }, { "\033[12~", KEY_F2 }, { "\033[[B", KEY_F2 },
	{ "\033OR", KEY_F3 }, { "\033[13~", KEY_F3 }, { "\033[[C", KEY_F3 },
	{ "\033OS", KEY_F4 }, { "\033[14~", KEY_F4 }, { "\033[[D", KEY_F4 },
};

size_t keys_read(const char *input, size_t size, int *key)
{
	size_t length = 2;

	*key = (unsigned char)input[0];
	if (*key != KEY_ESCAPE || size == 1 || (input[1] != '[' && input[1] != 'O'))
		return 1;
	length += size > 2 && input[2] == '[';
	/* Parameters come before the final byte, which is "@" or higher. ECMA-48, section 5.4. */
	while (length < size && input[length++] < '@')
		;
	*key = KEY_OTHER;
	for (size_t i = 0; i < ARRAY_SIZE(function_keys); i++)
		if (strlen(function_keys[i].sequence) == length &&
		    !memcmp(function_keys[i].sequence, input, length))
			*key = function_keys[i].key;
	return length;
}
