// SPDX-License-Identifier: MIT
#include "eeprom/eeprom.h"

#include <errno.h>
#include <string.h>

#include "base/clock.h"
#include "bus/quirks.h"

/* nouveau cuts a length to eight bits and amdgpu limits a transfer to 144 bytes. */
#define MAX_READ 128

/* One piece of a DisplayPort AUX transfer. */
#define SHORT_READ 16

/* The kernel's at24 allows a write 25 ms; some parts take 20. */
#define WRITE_TIME MILLISECONDS(25)
#define POLL_LIMIT (2 * WRITE_TIME)
#define POLL_PAUSE 50

/* The first polls come when the cycle should end, so they have no pause between them. */
#define EAGER_POLLS 3

/* How often a chip that answers may fail a transfer before that is taken as meant. */
#define TRIES 3

struct access {
	bool is_read;
	size_t offset;
	uint8_t *data;
	size_t size;
};

static bool has_method(const struct bus *bus, enum eeprom_method method)
{
	if (method == EEPROM_SMBUS_BLOCK)
		return bus->functions & I2C_FUNC_SMBUS_READ_I2C_BLOCK;
	return bus->functions &
	       (method == EEPROM_SMBUS_BYTE ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_I2C);
}

static bool use_method_from(struct eeprom *eeprom, int first)
{
	for (int method = first; method <= EEPROM_SMBUS_BYTE; method++) {
		if (has_method(eeprom->bus, method)) {
			eeprom->method = method;
			eeprom->chunk = method == EEPROM_SMBUS_BYTE    ? 1
					: method == EEPROM_SMBUS_BLOCK ? I2C_SMBUS_BLOCK_MAX
								       : MAX_READ;
			return true;
		}
	}
	return false;
}

void eeprom_init(struct eeprom *eeprom, struct bus *bus)
{
	*eeprom = (struct eeprom){ .bus = bus, .chunk = 1 };
	use_method_from(eeprom, EEPROM_COMBINED);
}

void eeprom_use_part(struct eeprom *eeprom, const struct eeprom_part *part, size_t origin)
{
	eeprom->part = part;
	eeprom->origin = origin;
}

bool eeprom_shorten_reads(struct eeprom *eeprom)
{
	if (eeprom->chunk <= SHORT_READ)
		return false;
	eeprom->chunk = SHORT_READ;
	return true;
}

bool eeprom_next_method(struct eeprom *eeprom)
{
	/* Every other method ends the address with a stop, which a smaller part takes for a write.
	 */
	if (eeprom->part && eeprom->part->address_bytes > 1)
		return false;
	return use_method_from(eeprom, (int)eeprom->method + 1);
}

const char *eeprom_method_name(const struct eeprom *eeprom)
{
	static const char *const names[] = { "combined I2C", "separate I2C", "read and write",
					     "SMBus block", "SMBus byte" };

	return names[eeprom->method];
}

const char *eeprom_segment_obstacle(const struct eeprom *eeprom)
{
	/* On a memory module, a write to 0x30 can lock the SPD for good. */
	if (eeprom->bus->info.class != BUS_DISPLAY)
		return "the segment pointer is used only on a bus known to lead to a display";
	return eeprom->method == EEPROM_COMBINED
		       ? NULL
		       : "the adapter cannot combine the messages that the segment pointer needs";
}

/* How an offset is said on the wire. */
struct place {
	uint8_t segment;
	uint8_t address;
	uint8_t offset[2];
	size_t offset_size;
};

static size_t cell_of(const struct eeprom *eeprom, size_t offset)
{
	return eeprom->part ? (eeprom->origin + offset) % eeprom->part->size : offset;
}

static struct place place_of(const struct eeprom *eeprom, size_t offset)
{
	size_t cell = cell_of(eeprom, offset);
	uint8_t high = (uint8_t)(cell >> 8);

	if (!eeprom->part)
		return (struct place){ high, BUS_EDID_ADDRESS, { (uint8_t)cell }, 1 };
	if (eeprom->part->address_bytes == 1)
		return (struct place){ 0, BUS_EDID_ADDRESS + high, { (uint8_t)cell }, 1 };
	return (struct place){ 0, BUS_EDID_ADDRESS, { high, (uint8_t)cell }, 2 };
}

static int attempt_i2c(struct eeprom *eeprom, const struct access *access, struct place *place)
{
	struct bus *bus = eeprom->bus;
	uint8_t out[2 + EEPROM_MAX_WRITE] = { place->offset[0], place->offset[1] };
	size_t out_size = place->offset_size + (access->is_read ? 0 : access->size);
	struct i2c_msg messages[] = {
		{ BUS_SEGMENT_ADDRESS, 0, 1, &place->segment },
		{ place->address, 0, (uint16_t)out_size, out },
		{ place->address, I2C_M_RD, (uint16_t)access->size, access->data },
	};
	/* Some monitors mishandle being told segment 0. */
	size_t first = place->segment || eeprom->pointer == EEPROM_POINTER_LATCHES ? 0 : 1;
	size_t end = access->is_read ? 3 : 2;
	int code = 0;

	if (!access->is_read)
		memcpy(out + place->offset_size, access->data, access->size);
	if (eeprom->method == EEPROM_COMBINED)
		return bus->ops->transfer(bus, messages + first, end - first);
	for (size_t i = 1; i < end && !code; i++)
		code = eeprom->method == EEPROM_SPLIT
			       ? bus->ops->transfer(bus, &messages[i], 1)
			       : bus->ops->plain(bus, i == 2, messages[i].buf, messages[i].len);
	return code;
}

static enum eeprom_result judge(struct eeprom *eeprom, int code)
{
	if (!code)
		return EEPROM_OK;
	eeprom->last_errno = -code;
	if (code == -EOPNOTSUPP || code == -EINVAL)
		return EEPROM_UNSUPPORTED;
	if (eeprom->naks == EEPROM_NAKS_UNKNOWN)
		eeprom->naks = EEPROM_NAKS_REPORTED;
	return EEPROM_SILENT;
}

enum eeprom_result eeprom_transfer(struct eeprom *eeprom, struct i2c_msg *messages, size_t count)
{
	return judge(eeprom, eeprom->bus->ops->transfer(eeprom->bus, messages, count));
}

/* One try. Empty messages, which several adapters refuse, are never sent. */
static enum eeprom_result attempt(struct eeprom *eeprom, const struct access *access)
{
	struct place place = place_of(eeprom, access->offset);
	struct bus *bus = eeprom->bus;
	int code = 0;

	if ((place.segment && eeprom_segment_obstacle(eeprom)) ||
	    (place.offset_size > 1 &&
	     (eeprom->method != EEPROM_COMBINED || bus_quirks(&bus->info) & QUIRK_SPLITS)))
		return EEPROM_UNSUPPORTED;
	/* These methods go to the address that was claimed last. */
	if (eeprom->part && eeprom->method >= EEPROM_PLAIN)
		code = bus->ops->claim(bus, place.address);
	if (code)
		return judge(eeprom, code);
	if (eeprom->method < EEPROM_SMBUS_BLOCK)
		return judge(eeprom, attempt_i2c(eeprom, access, &place));
	if (!access->is_read && access->size > 1 &&
	    !(bus->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return judge(eeprom, -EOPNOTSUPP);
	return judge(eeprom, bus->ops->smbus(bus, access->is_read, place.offset[0], access->data,
					     access->size));
}

void eeprom_settle(void)
{
	clock_sleep(WRITE_TIME);
}

/*
 * The transfer is its own acknowledge poll, as in the kernel. Polling begins where the last cycle
 * was last seen busy, which spares the bus and the processor. The final try starts after the
 * deadline, so that being descheduled is not mistaken for silence.
 */
static enum eeprom_result poll_from(struct eeprom *eeprom, const struct access *access,
				    int64_t since)
{
	enum eeprom_result result;
	int64_t began;

	clock_sleep_until(since +
			  (eeprom->naks == EEPROM_NAKS_HIDDEN ? WRITE_TIME : eeprom->busy_time));
	eeprom->busy_time -= eeprom->busy_time / 32;
	for (int tries = 0;; tries++) {
		began = clock_now();
		result = attempt(eeprom, access);
		eeprom->cycles += result == EEPROM_OK && tries && eeprom->written_at;
		if (result != EEPROM_SILENT || began - since > POLL_LIMIT)
			return result;
		if (eeprom->written_at && began - since < WRITE_TIME)
			eeprom->busy_time = began - since;
		if (!eeprom->written_at)
			clock_sleep(MILLISECONDS(2));
		else if (tries >= EAGER_POLLS)
			clock_sleep(POLL_PAUSE + (began - since) / 256);
	}
}

/* A failure is put down to the transfer only once the chip is known to be there and ready. */
static enum eeprom_result perform(struct eeprom *eeprom, const struct access *access)
{
	uint8_t byte;
	const struct access knock = { true, eeprom->part ? access->offset : 0, &byte, 1 };
	int64_t since = eeprom->written_at ? eeprom->written_at : clock_now();
	enum eeprom_result result =
		eeprom->written_at ? poll_from(eeprom, access, since) : attempt(eeprom, access);

	if (result == EEPROM_UNSUPPORTED)
		return result;
	eeprom->written_at = 0;
	if (result == EEPROM_SILENT)
		eeprom->busy_time = 0;
	for (int tries = 1; result == EEPROM_SILENT && !eeprom->impatient; tries++) {
		if (poll_from(eeprom, &knock, tries == 1 ? since : clock_now()) != EEPROM_OK)
			return EEPROM_SILENT;
		result = tries < TRIES ? attempt(eeprom, access) : EEPROM_REJECTED;
	}
	if (result == EEPROM_OK && !access->is_read)
		eeprom->written_at = clock_now();
	return result;
}

/* Ask for less: a shorter read, and when one byte is refused too, another method. */
static bool narrow(struct eeprom *eeprom, const struct access *refused)
{
	if (place_of(eeprom, refused->offset).segment || (refused->size == 1 && eeprom->answered))
		return false;
	if (refused->size == 1)
		return eeprom_next_method(eeprom);
	while (eeprom->chunk >= refused->size)
		eeprom->chunk /= 2;
	return true;
}

enum eeprom_result eeprom_read(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size)
{
	while (size) {
		size_t room = MAX_READ - cell_of(eeprom, offset) % MAX_READ;
		struct access access = { true, offset, data, size < room ? size : room };
		enum eeprom_result result;

		if (access.size > eeprom->chunk)
			access.size = eeprom->chunk;
		result = perform(eeprom, &access);
		if (result == EEPROM_OK) {
			eeprom->answered = true;
			offset += access.size;
			data += access.size;
			size -= access.size;
		} else if (result == EEPROM_SILENT || !narrow(eeprom, &access)) {
			return result;
		}
	}
	return EEPROM_OK;
}

enum eeprom_result eeprom_write(struct eeprom *eeprom, size_t offset, const uint8_t *data,
				size_t size)
{
	uint8_t copy[EEPROM_MAX_WRITE];
	const struct access access = { false, offset, memcpy(copy, data, size), size };

	return perform(eeprom, &access);
}

enum eeprom_result eeprom_read_on(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size)
{
	const struct access access = { true, offset, data, size };

	return size > eeprom->chunk ? EEPROM_UNSUPPORTED : perform(eeprom, &access);
}
