// SPDX-License-Identifier: MIT
/*
 * The rework station is a daemon that does each slot's job on each panel as it is plugged in. Its
 * main thread serves signals, udev and the socket. Each slot has a thread, and so have the ledger's
 * upkeep and the hand-overs.
 */
#ifndef EDIDFLASH_STATION_STATION_H
#define EDIDFLASH_STATION_STATION_H

#include "base/error.h"
#include "station/options.h"

/*
 * Run until SIGTERM or SIGINT. If a slot is hung in its bus at that point, its thread is left
 * behind, and the process should exit.
 */
int station_run(const struct station_options *options, struct error *err);

#endif
