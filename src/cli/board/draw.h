// SPDX-License-Identifier: MIT
/*
 * The board as text for a terminal: a few lines about the station, a tile for each slot, a message,
 * and the line that is being typed.
 */
#ifndef EDIDFLASH_CLI_BOARD_DRAW_H
#define EDIDFLASH_CLI_BOARD_DRAW_H

#include <stdbool.h>

#include "base/json.h"

/* What the typed line will be taken for. */
enum prompt {
	PROMPT_BARCODE,
	PROMPT_LOT_NAME,
	PROMPT_LOT_QUANTITY,
	PROMPT_CLOSE_LOT,
};

struct board {
	json_t *status;   /* the station's last answer; NULL while it gives none */
	char chosen[64];  /* the slot that gets the next barcode, or "" */
	json_int_t visit; /* of the panel in that slot */
	enum prompt prompt;
	struct buf lot_name; /* while its quantity is asked for */
	struct buf input;
	struct buf message;
	bool message_is_bad;
	int columns;
	int rows;
	bool colour;
	bool unicode;
};

/* Append the whole screen. */
void board_draw(const struct board *board, struct buf *out);

#endif
