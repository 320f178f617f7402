// SPDX-License-Identifier: MIT
/*
 * What an adapter's name and its place in sysfs say about it, before it is opened. A display bus
 * may be probed, a system bus is never opened unless forced, and any other is used only when named.
 */
#ifndef EDIDFLASH_DISCOVER_CLASSIFY_H
#define EDIDFLASH_DISCOVER_CLASSIFY_H

#include "bus/bus.h"

/* Set class, reason and declares_spd from syspath and adapter. A connector's link is not seen. */
void classify_adapter(struct bus_info *bus);

/* Whether the bus is the DisplayPort AUX channel of an SoC's controller or of a bridge chip. */
bool classify_is_soc_aux(const struct bus_info *bus);

/* Whether the board's device tree has put a panel on this AUX channel. */
bool classify_has_aux_panel(const struct bus_info *bus);

#endif
