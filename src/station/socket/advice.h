// SPDX-License-Identifier: MIT
/*
 * What an operator should do about a cause, in a few plain words. Each fits one line of a tile when
 * four slots share 80 columns, and none names a command or a flag.
 */
#ifndef EDIDFLASH_STATION_SOCKET_ADVICE_H
#define EDIDFLASH_STATION_SOCKET_ADVICE_H

#include "base/cause.h"

/* NULL for CAUSE_NONE. */
const char *advice_for(enum cause cause);

#endif
