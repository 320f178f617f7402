// SPDX-License-Identifier: MIT
/* The operator's full-screen board. */
#ifndef EDIDFLASH_CLI_BOARD_BOARD_H
#define EDIDFLASH_CLI_BOARD_BOARD_H

#include <stdbool.h>

#include "base/error.h"
#include "base/json.h"

#define BOARD_MAX_INPUT 512

struct board {
	json_t *status;   /* the station's last answer; NULL while it gives none */
	char chosen[64];  /* the slot that gets the next barcode, or "" */
	json_int_t visit; /* of the panel in that slot */
	struct buf input;
	struct buf message;
	bool message_is_bad;
	int columns;
	int rows;
	bool colour;
	bool unicode;
};

/* Run until Ctrl-C or a signal. A station that goes away is waited for. */
int board_run(const char *socket, struct error *err);

/* board-draw.c: append the whole screen. */
void board_draw(const struct board *board, struct buf *out);

/* The lines that plain --status shares with the board. They are not yet safe to print. */
void board_describe_station(const json_t *status, struct buf *out);
void board_describe_slot(const json_t *slot, struct buf *out);

#endif
