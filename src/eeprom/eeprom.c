// SPDX-License-Identifier: MIT
#include "eeprom/eeprom.h"

#include <errno.h>
#include <string.h>

#include "base/clock.h"

/* nouveau cuts a length to eight bits and amdgpu limits a transfer to 144 bytes. */
#define MAX_READ 128

/* One piece of a DisplayPort AUX transfer. */
#define SHORT_READ 16

/* The kernel's at24 allows a write 25 ms; some parts take 20. */
#define WRITE_TIME MILLISECONDS(25)
#define POLL_LIMIT (2 * WRITE_TIME)
#define POLL_PAUSE 50

/* The first polls fall where the cycle is expected to end, and follow one another without a pause.
 */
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

bool eeprom_shorten_reads(struct eeprom *eeprom)
{
	if (eeprom->chunk <= SHORT_READ)
		return false;
	eeprom->chunk = SHORT_READ;
	return true;
}

bool eeprom_next_method(struct eeprom *eeprom)
{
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

static int attempt_i2c(struct eeprom *eeprom, const struct access *access)
{
	struct bus *bus = eeprom->bus;
	uint8_t segment = (uint8_t)(access->offset / EEPROM_SEGMENT);
	uint8_t out[1 + EEPROM_MAX_WRITE] = { (uint8_t)access->offset };
	struct i2c_msg messages[] = {
		{ BUS_SEGMENT_ADDRESS, 0, 1, &segment },
		{ BUS_EDID_ADDRESS, 0, (uint16_t)(access->is_read ? 1 : 1 + access->size), out },
		{ BUS_EDID_ADDRESS, I2C_M_RD, (uint16_t)access->size, access->data },
	};
	/* Some monitors mishandle being told segment 0. */
	size_t first = segment || eeprom->latched ? 0 : 1;
	size_t end = access->is_read ? 3 : 2;
	int code = 0;

	if (!access->is_read)
		memcpy(out + 1, access->data, access->size);
	if (eeprom->method == EEPROM_COMBINED)
		return bus->ops->transfer(bus, messages + first, end - first);
	for (size_t i = 1; i < end && !code; i++)
		code = eeprom->method == EEPROM_SPLIT
			       ? bus->ops->transfer(bus, &messages[i], 1)
			       : bus->ops->plain(bus, i == 2, messages[i].buf, messages[i].len);
	return code;
}

/* One try. Empty messages, which several adapters refuse, are never sent. */
static enum eeprom_result attempt(struct eeprom *eeprom, const struct access *access)
{
	struct bus *bus = eeprom->bus;
	int code;

	if (access->offset >= EEPROM_SEGMENT && eeprom_segment_obstacle(eeprom))
		return EEPROM_UNSUPPORTED;
	if (eeprom->method < EEPROM_SMBUS_BLOCK)
		code = attempt_i2c(eeprom, access);
	else if (!access->is_read && access->size > 1 &&
		 !(bus->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		code = -EOPNOTSUPP;
	else
		code = bus->ops->smbus(bus, access->is_read, (uint8_t)access->offset, access->data,
				       access->size);
	if (!code)
		return EEPROM_OK;
	eeprom->last_errno = -code;
	return code == -EOPNOTSUPP || code == -EINVAL ? EEPROM_UNSUPPORTED : EEPROM_SILENT;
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

	clock_sleep_until(since + (eeprom->blind ? WRITE_TIME : eeprom->busy_time));
	eeprom->busy_time -= eeprom->busy_time / 32;
	for (int tries = 0;; tries++) {
		began = clock_now();
		result = attempt(eeprom, access);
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
	const struct access knock = { true, 0, &byte, 1 };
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
	if (refused->offset >= EEPROM_SEGMENT || (refused->size == 1 && eeprom->answered))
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
		size_t room = MAX_READ - offset % MAX_READ;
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

/*
 * If a plain read straight after one of segment 1 gives the same bytes, the pointer latches or the
 * two cannot be told apart. Either way it is safer to name segment 0 from then on.
 */
enum eeprom_result eeprom_test_latch(struct eeprom *eeprom)
{
	uint8_t pointed[32];
	uint8_t plain[sizeof(pointed)];
	enum eeprom_result result;

	if (eeprom->latch_tested)
		return EEPROM_OK;
	result = eeprom_read(eeprom, EEPROM_SEGMENT, pointed, sizeof(pointed));
	if (result == EEPROM_OK)
		result = eeprom_read(eeprom, 0, plain, sizeof(plain));
	if (result == EEPROM_OK) {
		size_t same = 0;

		/* One corrupted byte must not hide a latch. */
		for (size_t i = 0; i < sizeof(pointed); i++)
			same += pointed[i] == plain[i];
		eeprom->latch_tested = true;
		eeprom->latched = same + 2 >= sizeof(pointed);
	}
	return result;
}

void eeprom_park(struct eeprom *eeprom)
{
	uint8_t byte;

	if (eeprom->latched)
		eeprom_read(eeprom, 0, &byte, 1);
}
