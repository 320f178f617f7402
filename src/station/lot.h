// SPDX-License-Identifier: MIT
/*
 * The station's open lot. The ledger holds the lot and its count, and the station keeps a copy for
 * the gate and the board. A request that is refused changes neither.
 */
#ifndef EDIDFLASH_STATION_LOT_H
#define EDIDFLASH_STATION_LOT_H

#include "station/state.h"

/* Take over the ledger's open lot, before there are other threads. */
int lot_load(struct station *station, struct error *err);

/* Bring the count up to date. If the ledger has been replaced, the station's lot is put into it. */
int lot_refresh(struct station *station, struct error *err);

/* Open a lot, or change the open one's quantity. Another lot must be complete or closed first. */
int lot_open(struct station *station, const char *name, int64_t quantity, struct error *err);
int lot_close(struct station *station, struct error *err);

/* For these the caller holds the mutex. The count includes the line's other stations. */
int64_t lot_passed(const struct station *station);
bool lot_is_complete(const struct station *station);

#endif
