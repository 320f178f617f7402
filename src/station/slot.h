// SPDX-License-Identifier: MIT
/* A slot's thread: find its bus, and watch for panels coming and going. */
#ifndef EDIDFLASH_STATION_SLOT_H
#define EDIDFLASH_STATION_SLOT_H

#include "station/state.h"

/* The argument is the slot. Returns when it is told to stop. */
void *slot_main(void *slot);

#endif
