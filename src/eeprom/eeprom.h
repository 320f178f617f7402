// SPDX-License-Identifier: MIT
/*
 * Reading and writing a 24Cxx or E-DDC memory over any transport. No ioctl reports an adapter's
 * limits, and errno cannot tell an absent chip from a busy or a protected one, so both are learnt
 * by trying. A "method" is one way to put a read on the wire. A "NAK" is the chip not
 * acknowledging, which it does while it programs a write.
 *
 * Without a named part, memory past byte 255 is reached through the segment pointer at 0x30; see
 * segment.h. With one, offsets count from where its EDID begins, and wrap round at its end.
 */
#ifndef EDIDFLASH_EEPROM_EEPROM_H
#define EDIDFLASH_EEPROM_EEPROM_H

#include "bus/bus.h"

#define EEPROM_SEGMENT ((size_t)256)
#define EEPROM_MAX_WRITE 32

enum eeprom_result {
	EEPROM_OK,
	EEPROM_SILENT,      /* nothing answers */
	EEPROM_UNSUPPORTED, /* the adapter refuses the transfer */
	EEPROM_REJECTED,    /* the chip answers reads, but not this */
};

/* In the order they are tried. */
enum eeprom_method {
	EEPROM_COMBINED, /* offset and read in one I2C_RDWR */
	EEPROM_SPLIT,    /* an I2C_RDWR for each */
	EEPROM_PLAIN,    /* write() and read() */
	EEPROM_SMBUS_BLOCK,
	EEPROM_SMBUS_BYTE,
};

enum eeprom_naks {
	EEPROM_NAKS_UNKNOWN,
	EEPROM_NAKS_REPORTED,
	EEPROM_NAKS_HIDDEN, /* a busy or absent chip then reads as FF, and polling tells nothing */
};

enum eeprom_pointer {
	EEPROM_POINTER_UNTESTED,
	EEPROM_POINTER_RETURNS, /* to segment 0 after each transfer, as the standard says */
	EEPROM_POINTER_LATCHES, /* or may do so; then every transfer names its segment */
};

/* A part that the user has named; see part.h. */
struct eeprom_part {
	const char *name;
	size_t size;
	size_t address_bytes;
};

struct eeprom {
	struct bus *bus;
	const struct eeprom_part *part; /* or NULL */
	size_t origin;                  /* where on the part offset 0 lies */
	enum eeprom_method method;
	size_t chunk;   /* the longest read to try */
	bool impatient; /* silence is final at once: an empty bus can take a second to say it */
	bool answered;  /* the chip has been heard with this method */
	enum eeprom_naks naks;
	enum eeprom_pointer pointer;
	size_t cycles;      /* writes after which the chip was seen to be busy */
	int64_t written_at; /* of a write cycle that may still run, or 0 */
	int64_t busy_time;  /* how long the last cycle was seen to last */
	int last_errno;
};

/* The bus must be acquired. */
void eeprom_init(struct eeprom *eeprom, struct bus *bus);

/*
 * Address the chip as this part, which may be NULL. Two address bytes are a write to a smaller part
 * on some adapters, so eeprom_check_part() in identify.h comes first for a chip that is not known.
 */
void eeprom_use_part(struct eeprom *eeprom, const struct eeprom_part *part, size_t origin);

/* Both wait for a write cycle under way. A write must lie within one aligned run of 32 bytes. */
enum eeprom_result eeprom_read(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size);
enum eeprom_result eeprom_write(struct eeprom *eeprom, size_t offset, const uint8_t *data,
				size_t size);

/* One read that is not cut at a block's end, so that the chip decides what follows there. */
enum eeprom_result eeprom_read_on(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size);

/* Send messages once, as they are. */
enum eeprom_result eeprom_transfer(struct eeprom *eeprom, struct i2c_msg *messages, size_t count);

/* Wait as long as the slowest part takes over a write. */
void eeprom_settle(void);

/* Read only a few bytes at a time from now on; false if that is so already. */
bool eeprom_shorten_reads(struct eeprom *eeprom);

/* Move on to the next way of reading; false if there is none. */
bool eeprom_next_method(struct eeprom *eeprom);
const char *eeprom_method_name(const struct eeprom *eeprom);

/* Why memory past the first segment is out of reach, or NULL if it may be tried. */
const char *eeprom_segment_obstacle(const struct eeprom *eeprom);

#endif
