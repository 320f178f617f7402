// SPDX-License-Identifier: MIT
/*
 * The transport: what is known of an I2C bus, and the few operations that an open one offers.
 * i2cdev.c and mock/ each fill in a table of them. Nothing here knows what an EEPROM is.
 */
#ifndef EDIDFLASH_BUS_BUS_H
#define EDIDFLASH_BUS_BUS_H

#include <linux/i2c.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define BUS_EDID_ADDRESS 0x50
#define BUS_SEGMENT_ADDRESS 0x30

enum bus_class {
	BUS_DISPLAY,
	BUS_OTHER,
	BUS_SYSTEM,
};

extern const char *const bus_class_names[];

/* What is known of a bus before it is opened. */
struct bus_info {
	int number; /* -1 for a mock */
	enum bus_class class;
	const char *reason;   /* why it is a system bus; a string literal */
	const char *inferred; /* how its connector was paired where sysfs has no link, or NULL */
	bool fixture;         /* udev sets EDIDFLASH_FIXTURE=1 */
	unsigned int declares_spd; /* bit N: the kernel knows of a memory module at 0x50 + N */
	int sibling;               /* the plain I2C bus of the same DisplayPort connector, or -1 */
	char label[320];           /* for messages: "i2c-3 (eDP-1)" */
	char node[64];             /* "" without the i2c-dev module */
	char adapter[64];
	char connector[40]; /* "eDP-1", or "" */
	char card[16];      /* "card0", or "" */
	char syspath[512];
	char id_path[256];    /* udev's ID_PATH, or "" */
	char key[4200];       /* names the bus across reboots; --bus takes it */
	char former_key[600]; /* the key that older ledgers hold for it, if that differs; else "" */
};

struct bus;

/* Each returns 0 or a negated errno value. */
struct bus_ops {
	/* Messages with repeated starts between them, as I2C_RDWR. */
	int (*transfer)(struct bus *bus, struct i2c_msg *messages, size_t count);
	/* Take the address for the calls below; -EBUSY if a kernel driver has it. */
	int (*claim)(struct bus *bus, uint8_t address);
	/* One message, as read() and write(). */
	int (*plain)(struct bus *bus, bool read, uint8_t *data, size_t size);
	/* An SMBus byte-data call, or for more than one byte an I2C-block call. */
	int (*smbus)(struct bus *bus, bool read, uint8_t command, uint8_t *data, size_t size);
	/* Take or give up the lock between processes, without waiting. */
	int (*lock)(struct bus *bus, bool take);
	void (*close)(struct bus *bus);
};

struct bus {
	const struct bus_ops *ops;
	unsigned long functions; /* I2C_FUNC_ bits */
	struct bus_info info;
};

/* Lock the bus, waiting up to `patience` microseconds, and claim the EDID address. */
int bus_acquire(struct bus *bus, int64_t patience, struct error *err);
void bus_release(struct bus *bus);
void bus_close(struct bus *bus);

#endif
