// SPDX-License-Identifier: MIT
/*
 * The thread that looks after the ledger while the station runs. It keeps the file whole for a
 * plain copy, and tells the operator when the ledger has failed or has gone back to an earlier
 * state.
 */
#ifndef EDIDFLASH_STATION_KEEPER_H
#define EDIDFLASH_STATION_KEEPER_H

#include "station/state.h"

struct keeper;

/* See that the state folder can be written and no serial is forgotten, and start the thread. */
int keeper_start(struct station *station, struct keeper **keeper, struct error *err);
void keeper_stop(struct keeper *keeper);

#endif
