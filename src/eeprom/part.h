// SPDX-License-Identifier: MIT
/*
 * The 24Cxx parts that --chip can name. Up to 2 KiB a part takes one address byte, and answers at
 * one more I2C address for each further 256 bytes. Larger ones take two address bytes.
 */
#ifndef EDIDFLASH_EEPROM_PART_H
#define EDIDFLASH_EEPROM_PART_H

#include <stddef.h>

#include "base/error.h"
#include "edid/image.h"
#include "eeprom/eeprom.h"

/* Takes "24c32", and a marking such as "AT24C32D" or "24LC32". */
int eeprom_part_find(const char *name, const struct eeprom_part **part, struct error *err);

/* Parse the place of an EDID on a part, which may be NULL: decimal, or hex after 0x. */
int eeprom_part_offset(const struct eeprom_part *part, const char *text, size_t *offset,
		       struct error *err);

/* Turn a whole part's image so that the byte at `offset` comes first, and back again. */
void eeprom_part_from_cells(struct edid_image *image, size_t offset);
void eeprom_part_to_cells(struct edid_image *image, size_t offset);

#endif
