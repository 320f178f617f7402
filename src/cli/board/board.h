// SPDX-License-Identifier: MIT
/*
 * The operator's full-screen board. It asks the station for its status ten times a second, and
 * passes on what a scanner or the operator types.
 */
#ifndef EDIDFLASH_CLI_BOARD_BOARD_H
#define EDIDFLASH_CLI_BOARD_BOARD_H

#include "base/error.h"

/* Run until Ctrl-C or a signal. A station that goes away is waited for. */
int board_run(const char *socket, struct error *err);

#endif
