// SPDX-License-Identifier: MIT
/*
 * What reads alone can tell about which part a chip is. A blank chip reads the same however it is
 * addressed, so for that the probe in flash/programmer/probe.h has the last word.
 */
#ifndef EDIDFLASH_EEPROM_IDENTIFY_H
#define EDIDFLASH_EEPROM_IDENTIFY_H

#include "eeprom/eeprom.h"

/*
 * Check a chip against the part that was named, and if nothing speaks against it, address it so
 * from now on. Nothing is stored on any chip. A part that does not fit gives STATUS_REFUSED.
 */
int eeprom_check_part(struct eeprom *eeprom, const struct eeprom_part *part, size_t origin,
		      struct error *err);

/* Whether a read that runs over the chip's supposed end finds more memory there. */
bool eeprom_seems_larger(struct eeprom *eeprom);

#endif
