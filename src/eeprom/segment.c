// SPDX-License-Identifier: MIT
#include "eeprom/segment.h"

static bool may_address_pointer(const struct eeprom *eeprom)
{
	return eeprom->bus->info.class == BUS_DISPLAY && eeprom->bus->functions & I2C_FUNC_I2C;
}

/*
 * If a plain read straight after one of segment 1 gives the same bytes, the pointer latches or the
 * two segments cannot be told apart. Either way it is safer to name segment 0 from then on.
 */
enum eeprom_result segment_test_latch(struct eeprom *eeprom)
{
	uint8_t pointed[32];
	uint8_t plain[sizeof(pointed)];
	enum eeprom_result result;
	size_t same = 0;

	if (eeprom->pointer != EEPROM_POINTER_UNTESTED)
		return EEPROM_OK;
	result = eeprom_read(eeprom, EEPROM_SEGMENT, pointed, sizeof(pointed));
	if (result == EEPROM_OK)
		result = eeprom_read(eeprom, 0, plain, sizeof(plain));
	if (result != EEPROM_OK)
		return result;
	for (size_t i = 0; i < sizeof(pointed); i++)
		same += pointed[i] == plain[i];
	/* One corrupted byte in each read must not hide a latch. */
	eeprom->pointer =
		same + 2 >= sizeof(pointed) ? EEPROM_POINTER_LATCHES : EEPROM_POINTER_RETURNS;
	return EEPROM_OK;
}

/* As the kernel does it, with a read; else alone, which is enough for a pointer that latches. */
static bool point_at(struct eeprom *eeprom, uint8_t segment)
{
	uint8_t offset = 0;
	uint8_t byte;
	struct i2c_msg messages[] = {
		{ BUS_SEGMENT_ADDRESS, 0, 1, &segment },
		{ BUS_EDID_ADDRESS, 0, 1, &offset },
		{ BUS_EDID_ADDRESS, I2C_M_RD, 1, &byte },
	};
	enum eeprom_result result = eeprom_transfer(eeprom, messages, 3);

	if (result == EEPROM_UNSUPPORTED)
		result = eeprom_transfer(eeprom, messages, 1);
	return result == EEPROM_OK;
}

/* Segment 1 is tried first, so that only a device that has a pointer is ever told segment 0. */
bool segment_rewind(struct eeprom *eeprom)
{
	if (!may_address_pointer(eeprom) || eeprom->part || !point_at(eeprom, 1))
		return false;
	for (int tries = 0; tries < 3 && !point_at(eeprom, 0); tries++)
		continue;
	return true;
}

void segment_park(struct eeprom *eeprom)
{
	uint8_t byte;

	if (eeprom->pointer == EEPROM_POINTER_LATCHES)
		eeprom_read(eeprom, 0, &byte, 1);
}

/*
 * The pointer can only be written, so a read there is refused whether or not it exists. The only
 * adapters known to hide that are graphics cards'.
 */
bool segment_finds_naks_hidden(struct eeprom *eeprom)
{
	uint8_t byte;
	struct i2c_msg message = { BUS_SEGMENT_ADDRESS, I2C_M_RD, 1, &byte };

	if (eeprom->naks == EEPROM_NAKS_UNKNOWN && may_address_pointer(eeprom) &&
	    eeprom_transfer(eeprom, &message, 1) == EEPROM_OK)
		eeprom->naks = EEPROM_NAKS_HIDDEN;
	return eeprom->naks == EEPROM_NAKS_HIDDEN;
}
