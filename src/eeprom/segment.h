// SPDX-License-Identifier: MIT
/*
 * The E-DDC segment pointer at 0x30, which selects 256 bytes of a display's memory. It should
 * return to segment 0 after every transfer. On some displays it "latches": it stays where it was
 * put, so a plain read or write goes to whatever segment was used last.
 *
 * Nothing here addresses 0x30 unless the bus leads to a display: on a memory module a write there
 * can lock the SPD for good.
 */
#ifndef EDIDFLASH_EEPROM_SEGMENT_H
#define EDIDFLASH_EEPROM_SEGMENT_H

#include "eeprom/eeprom.h"

/* Before the first use of a later segment: find out whether the pointer latches. */
enum eeprom_result segment_test_latch(struct eeprom *eeprom);

/* Put the pointer at segment 0. Returns whether there is one, so that earlier reads are in doubt.
 */
bool segment_rewind(struct eeprom *eeprom);

/* Leave a latching pointer at segment 0, where everyone else expects it. */
void segment_park(struct eeprom *eeprom);

/* Whether the adapter hides NAKs. If none has been seen yet, this provokes one at 0x30. */
bool segment_finds_naks_hidden(struct eeprom *eeprom);

#endif
