// SPDX-License-Identifier: MIT
#include "eeprom/identify.h"

#include <errno.h>
#include <string.h>

#include "bus/quirks.h"
#include "eeprom/reader.h"

/* How much is read past the end. With the byte before it, that fits every adapter's read. */
#define OVERRUN 15

#define wrong_chip(...) error_set(err, STATUS_REFUSED, CAUSE_WRONG_CHIP, __VA_ARGS__)

/* By two reads that agree, since a corrupted read would look like other memory. */
static bool read_on(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size)
{
	uint8_t again[1 + OVERRUN];

	return eeprom_read_on(eeprom, offset, data, size) == EEPROM_OK &&
	       eeprom_read_on(eeprom, offset, again, size) == EEPROM_OK &&
	       !memcmp(data, again, size);
}

static bool differs_from(struct eeprom *eeprom, const uint8_t *overrun, size_t offset)
{
	uint8_t start[OVERRUN];

	return read_on(eeprom, offset, start, OVERRUN) && memcmp(start, overrun, OVERRUN) != 0;
}

/* A read wraps round at the chip's end: to its start, or on some parts to that of the last bank. */
bool eeprom_seems_larger(struct eeprom *eeprom)
{
	const struct eeprom_part *part = eeprom->part;
	size_t size = part ? part->size : EEPROM_SEGMENT;
	bool has_banks = part && part->address_bytes == 1 && size > EEPROM_SEGMENT;
	uint8_t bytes[1 + OVERRUN];

	return read_on(eeprom, size - 1, bytes, sizeof(bytes)) &&
	       differs_from(eeprom, bytes + 1, 0) &&
	       (!has_banks || differs_from(eeprom, bytes + 1, size - EEPROM_SEGMENT));
}

/* Each further 256 bytes of a part answer at an address of their own. */
static int check_banks(struct eeprom *eeprom, struct error *err)
{
	const struct eeprom_part *part = eeprom->part;
	uint8_t byte;

	if (eeprom_read(eeprom, 0, &byte, 1) != EEPROM_OK)
		return eeprom_silence(eeprom, err);
	for (size_t bank = 1; bank < part->size / EEPROM_SEGMENT; bank++) {
		uint8_t address = (uint8_t)(BUS_EDID_ADDRESS + bank);

		if (eeprom->bus->ops->claim(eeprom->bus, address) == -EBUSY)
			return error_set(
				err, STATUS_BUS, CAUSE_BUSY,
				"a %s answers at 0x%02X too, and a kernel driver is bound there",
				part->name, address);
		if (eeprom_read(eeprom, bank * EEPROM_SEGMENT, &byte, 1) != EEPROM_OK)
			return wrong_chip(
				"the chip is no %s: nothing answers at 0x%02X. It has at most %zu "
				"bytes, or takes two address bytes as a 24c32 does",
				part->name, address, bank * EEPROM_SEGMENT);
	}
	return 0;
}

static int refuse_adapter(const struct eeprom_part *part, struct error *err)
{
	return wrong_chip(
		"this adapter cannot join an address and a read without a stop between them, so if "
		"the chip were no %s, even a read would overwrite it. Use another adapter",
		part->name);
}

/*
 * A smaller part takes a second address byte for data, and stores it if a stop follows. So the chip
 * is first read with one address byte. If that shows it to be blank, the first two address bytes
 * that it gets are such that storing them would change nothing.
 */
static int check_two_address_bytes(struct eeprom *eeprom, const struct eeprom_part *part,
				   struct error *err)
{
	struct eeprom narrow = *eeprom;
	uint8_t block[EDID_BLOCK];
	uint8_t harmless[2] = { 0 };
	struct i2c_msg messages[] = { { BUS_EDID_ADDRESS, 0, 2, harmless },
				      { BUS_EDID_ADDRESS, I2C_M_RD, 1, block } };

	if (eeprom->method != EEPROM_COMBINED || bus_quirks(&eeprom->bus->info) & QUIRK_SPLITS)
		return refuse_adapter(part, err);
	for (size_t number = 2; number--;) {
		if (eeprom_read_block(&narrow, number, block, err))
			return err->cause != CAUSE_UNSTABLE_READ ? (int)err->status : 0;
		if (eeprom_shows_addressing(block))
			return wrong_chip("the chip is no %s: it takes one address byte, so it is "
					  "a 24c16 or smaller",
					  part->name);
	}
	harmless[1] = block[0];
	return eeprom_transfer(eeprom, messages, 2) == EEPROM_OK ? 0 : refuse_adapter(part, err);
}

int eeprom_check_part(struct eeprom *eeprom, const struct eeprom_part *part, size_t origin,
		      struct error *err)
{
	if (part->address_bytes > 1 && check_two_address_bytes(eeprom, part, err))
		return err->status;
	eeprom_use_part(eeprom, part, 0);
	if (part->address_bytes == 1 && check_banks(eeprom, err))
		return err->status;
	if (eeprom_seems_larger(eeprom))
		return wrong_chip("the chip is no %s: its memory goes on past byte %zu", part->name,
				  part->size - 1);
	eeprom_use_part(eeprom, part, origin);
	return 0;
}
