// SPDX-License-Identifier: MIT
/*
 * A slot's thread. It watches its bus for panels coming and going, holds a panel until it is
 * scanned and the gate admits it, and then does the job once.
 */
#ifndef EDIDFLASH_STATION_SLOT_SLOT_H
#define EDIDFLASH_STATION_SLOT_SLOT_H

#include "station/state.h"

/* The argument is the slot. Returns when it is told to stop. */
void *slot_main(void *slot);

#endif
