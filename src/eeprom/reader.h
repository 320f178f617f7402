// SPDX-License-Identifier: MIT
/*
 * Reads that can be trusted: each block is read until two reads agree. A "mirror" is memory that
 * only repeats the start of the chip, because the chip ignores the address bits that it has no
 * cells for.
 */
#ifndef EDIDFLASH_EEPROM_READER_H
#define EDIDFLASH_EEPROM_READER_H

#include "edid/image.h"
#include "eeprom/eeprom.h"

/* Read one block until two reads agree. Memory that is out of reach gives STATUS_REFUSED. */
int eeprom_read_block(struct eeprom *eeprom, size_t number, uint8_t block[static 128],
		      struct error *err);

/* Read on until the image has `size` bytes. After a failure it holds what could be read. */
int eeprom_extend(struct eeprom *eeprom, struct edid_image *image, size_t size, struct error *err);

/*
 * Read the base block and, if it is an EDID, the extensions that it declares. If some of those are
 * out of reach or only a mirror, the read succeeds, and `shortfall` says why; else its status is 0.
 * A named part is read whole.
 */
int eeprom_read_edid(struct eeprom *eeprom, struct edid_image *image, struct error *shortfall,
		     struct error *err);

/* Whether a block reads as it would if the chip ended before it and mirrored its start. */
bool eeprom_may_mirror(const struct edid_image *image, size_t number);

/*
 * Whether reads that agreed on this block prove that the chip follows the address as it was sent.
 * A blank or a short pattern proves nothing, since it reads the same from elsewhere too.
 */
bool eeprom_shows_addressing(const uint8_t block[static 128]);

/* The error for a chip that does not answer. */
int eeprom_silence(const struct eeprom *eeprom, struct error *err);

#endif
