// SPDX-License-Identifier: MIT
/*
 * The simulated chip, at the level of I2C messages: a 24Cxx EEPROM, or a display's memory behind an
 * E-DDC segment pointer. Its cells are a file. The adapter in front of it is mock.c.
 */
#ifndef EDIDFLASH_BUS_MOCK_CHIP_H
#define EDIDFLASH_BUS_MOCK_CHIP_H

#include "bus/bus.h"
#include "bus/mock/traits.h"

struct mock_chip {
	struct mock_traits traits;
	int fd; /* the cells; those past the file's end are blank */
	size_t size;
	size_t banks; /* how many addresses from 0x50 up each lead to 256 bytes of their own */
	size_t pointer;
	size_t segment;
	int64_t busy_until;
	long reads;
	long writes; /* write cycles begun */
	bool fuse_blown;
	uint32_t noise;
};

void mock_chip_power_on(struct mock_chip *chip, const struct mock_traits *traits, int fd,
			size_t file_size);

/*
 * Answer one transfer that starts at `now`. Returns whether every byte was acknowledged, and in
 * `duration` how long it kept the wire.
 */
bool mock_chip_transfer(struct mock_chip *chip, struct i2c_msg *messages, size_t count, int64_t now,
			int64_t *duration);

/* How long so many bytes in so many messages keep the wire. */
int64_t mock_wire_time(const struct mock_traits *traits, size_t bytes, size_t messages);

#endif
