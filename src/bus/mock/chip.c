// SPDX-License-Identifier: MIT
#include "bus/mock/chip.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"

#define SEGMENT_SIZE 256

/* A 24C16 uses all eight addresses; larger parts take two address bytes instead. */
#define LARGEST_BANKED 2048

void mock_chip_power_on(struct mock_chip *chip, const struct mock_traits *traits, int fd,
			size_t file_size)
{
	*chip = (struct mock_chip){
		.traits = *traits, .fd = fd, .size = 128, .banks = 1, .noise = 1
	};
	while (chip->size < file_size)
		chip->size *= 2;
	if (traits->size > 0)
		chip->size = (size_t)traits->size;
	if (traits->chip && chip->size > LARGEST_BANKED && !traits->address16)
		chip->traits.address16 = MOCK_ADDRESS16_CONTINUES;
	if (traits->chip && chip->size > SEGMENT_SIZE && !chip->traits.address16)
		chip->banks = chip->size / SEGMENT_SIZE;
	if (traits->page < 0)
		chip->traits.page = !traits->chip || chip->size <= SEGMENT_SIZE ? 8
				    : chip->banks > 1                           ? 16
										: 32;
	if (!traits->segment)
		chip->traits.segment =
			chip->size > SEGMENT_SIZE && !traits->address16 && !traits->chip
				? MOCK_SEGMENT_WORKS
				: MOCK_SEGMENT_NONE;
	if (traits->start_segment > 0)
		chip->segment = (size_t)traits->start_segment;
}

/* Nine clocks a byte, one for each start and one for the stop. */
int64_t mock_wire_time(const struct mock_traits *traits, size_t bytes, size_t messages)
{
	return traits->khz > 0 ? (int64_t)(9 * bytes + messages + 1) * 1000 / traits->khz : 0;
}

/* A part ignores the address bits that it has no cells for, which makes the mirror. */
static size_t cell_at(const struct mock_chip *chip, size_t pointer)
{
	if (chip->traits.address16 || chip->banks > 1)
		return pointer % chip->size;
	return (chip->segment * SEGMENT_SIZE + pointer % SEGMENT_SIZE) % chip->size;
}

static bool is_protected(const struct mock_chip *chip, size_t cell)
{
	if (chip->fuse_blown && cell < 128)
		return true;
	if (chip->traits.wp_half)
		return (cell >= chip->size / 2) == (chip->traits.wp_half == MOCK_HALF_UPPER);
	return chip->traits.wp;
}

static void load(const struct mock_chip *chip, size_t cell, uint8_t *data, size_t size)
{
	ssize_t got = pread(chip->fd, data, size, (off_t)cell);

	if (got < 0)
		got = 0;
	memset(data + got, 0xff, size - (size_t)got);
}

/* A cell that the file cannot take is one that the chip failed to program. */
static void store(const struct mock_chip *chip, size_t cell, const uint8_t *data, size_t size)
{
	const uint8_t blank = 0xff;
	struct stat st;
	bool fine = !fstat(chip->fd, &st);

	for (off_t at = fine ? st.st_size : 0; fine && (size_t)at < (cell / 128 + 1) * 128; at++)
		fine = pwrite(chip->fd, &blank, 1, at) == 1;
	if (fine && pwrite(chip->fd, data, size, (off_t)cell) < 0)
		return;
}

static void answer_read(struct mock_chip *chip, struct i2c_msg *message, bool half_addressed)
{
	const struct mock_traits *traits = &chip->traits;
	bool repeats = traits->repeat == MOCK_REPEAT_ALL ||
		       (traits->repeat == MOCK_REPEAT_LONG && message->len > 32);
	size_t loaded = SIZE_MAX;
	uint8_t row[128];

	for (size_t i = 0; i < message->len; i++, chip->pointer++) {
		size_t cell = cell_at(chip, repeats ? chip->pointer % 4 : chip->pointer);

		if (cell / sizeof(row) != loaded) {
			loaded = cell / sizeof(row);
			load(chip, loaded * sizeof(row), row, sizeof(row));
		}
		message->buf[i] = row[cell % sizeof(row)];
	}
	if (half_addressed && traits->address16 == MOCK_ADDRESS16_BLANK)
		memset(message->buf, 0xff, message->len);
	chip->reads++;
	chip->noise = chip->noise * 1664525 + 1013904223;
	if (message->len && (traits->noisy || chip->reads == traits->corrupt))
		message->buf[(chip->noise >> 8) % message->len] ^= 1 + (chip->noise >> 24) % 255;
}

/* Bytes past the end of a page roll over to its start. Returns whether a write cycle began. */
static bool program(struct mock_chip *chip, const uint8_t *data, size_t size)
{
	size_t page = (size_t)chip->traits.page;
	size_t cell = cell_at(chip, chip->pointer);
	size_t first = cell - cell % page;
	uint8_t cells[128];

	if (is_protected(chip, cell))
		return false;
	load(chip, first, cells, page);
	for (size_t i = 0; i < size; i++) {
		size_t at = first + (cell + i) % page;

		if ((long)at != chip->traits.stuck)
			cells[at - first] = data[i];
		chip->fuse_blown |= chip->traits.fuse && at == 0x7f;
	}
	store(chip, first, cells, page);
	return true;
}

static bool answer_segment(struct mock_chip *chip, const struct i2c_msg *message)
{
	long kind = chip->traits.segment;

	if (kind == MOCK_SEGMENT_NONE || message->flags & I2C_M_RD)
		return false;
	if (message->len && kind != MOCK_SEGMENT_LOST && kind != MOCK_SEGMENT_MIRROR)
		chip->segment = message->buf[0] & 0x7f;
	return true;
}

static bool answers_at(const struct mock_chip *chip, uint16_t address)
{
	size_t count = chip->traits.all_addresses ? 8 : chip->banks;

	return address >= BUS_EDID_ADDRESS && address < BUS_EDID_ADDRESS + count;
}

/* Given only one of its two address bytes, a part takes it for the high byte, or ignores it. */
static void set_pointer(struct mock_chip *chip, const struct i2c_msg *message)
{
	size_t first = message->buf[0];

	if (!chip->traits.address16)
		chip->pointer = (size_t)(message->addr - BUS_EDID_ADDRESS) * SEGMENT_SIZE + first;
	else if (message->len > 1)
		chip->pointer = first << 8 | message->buf[1];
	else if (chip->traits.address16 != MOCK_ADDRESS16_CONTINUES)
		chip->pointer = first << 8;
}

bool mock_chip_transfer(struct mock_chip *chip, struct i2c_msg *messages, size_t count, int64_t now,
			int64_t *duration)
{
	size_t head = chip->traits.address16 ? 2 : 1;
	bool acknowledged = true;
	bool programming = false;
	bool half_addressed = false;
	size_t bytes = 0;
	size_t i = 0;

	for (; i < count && acknowledged; i++) {
		struct i2c_msg *message = &messages[i];
		bool ready = now + mock_wire_time(&chip->traits, ++bytes, i) >= chip->busy_until;

		if (ready && message->addr == BUS_SEGMENT_ADDRESS) {
			acknowledged = answer_segment(chip, message);
		} else if (!ready || !answers_at(chip, message->addr)) {
			acknowledged = false;
		} else if (message->flags & I2C_M_RD) {
			answer_read(chip, message, half_addressed);
		} else if (message->len) {
			half_addressed = message->len < head;
			set_pointer(chip, message);
			if (message->len > head && chip->traits.wp == MOCK_WP_NAK)
				acknowledged = !is_protected(chip, cell_at(chip, chip->pointer));
			/* Only a stop starts programming, so only the last message can. */
			if (message->len > head && i + 1 == count)
				programming =
					program(chip, message->buf + head, message->len - head);
		}
		bytes += acknowledged ? message->len : 0;
	}
	*duration = mock_wire_time(&chip->traits, bytes, i);
	chip->writes += programming;
	if (programming && chip->traits.write_ms > 0)
		chip->busy_until = now + *duration + MILLISECONDS(chip->traits.write_ms);
	if (chip->traits.segment != MOCK_SEGMENT_LATCHED)
		chip->segment = 0;
	return acknowledged;
}
