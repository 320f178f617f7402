// SPDX-License-Identifier: MIT
/*
 * What is typed at the board: a barcode for the marked slot, or the answer to a prompt that a
 * function key has opened. A scanner types like a keyboard, and ends its code with Enter or Tab.
 */
#ifndef EDIDFLASH_CLI_BOARD_INPUT_H
#define EDIDFLASH_CLI_BOARD_INPUT_H

#include <stdint.h>

#include "cli/board/draw.h"

struct input {
	const char *socket;
	struct board *board;
	int64_t typed_at;
	struct buf last_code;
	int64_t last_code_at;
	bool ring; /* the bell is to be rung */
};

void input_take_key(struct input *input, int key);

/* Call it after each new status. It drops typing that was abandoned, and marks a waiting slot. */
void input_keep_up(struct input *input);

/* Set the board's message, to `lead` followed by `text`. */
void input_say(struct input *input, bool is_bad, const char *lead, const char *text);

#endif
