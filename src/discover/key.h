// SPDX-License-Identifier: MIT
/*
 * A key names a bus across reboots, as "path:PLACE#NAME". Ledgers and configurations store keys,
 * so the way they are made must not change.
 */
#ifndef EDIDFLASH_DISCOVER_KEY_H
#define EDIDFLASH_DISCOVER_KEY_H

#include "discover/topology.h"

#define KEY_PREFIX "path:"

/*
 * Give each bus its key, from syspath and adapter. Buses that would share one, such as the ports of
 * a DisplayPort dock, get "@1of2" and so on after it, and keep the shared one as former_key.
 */
void key_assign(struct topology *topology);

#endif
