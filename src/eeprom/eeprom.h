// SPDX-License-Identifier: MIT
/*
 * A 24Cxx or E-DDC memory over any transport. No ioctl reports an adapter's limits, and errno
 * cannot tell absent from busy from protected, so both are learnt by trying.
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

struct eeprom {
	struct bus *bus;
	enum eeprom_method method;
	size_t chunk;   /* the longest read to try */
	bool impatient; /* silence is final at once: an empty bus can take a second to say it */
	bool blind;     /* the adapter hides NAKs, so polling tells nothing */
	bool latched;   /* the segment pointer may not return to 0 by itself */
	bool latch_tested;
	bool answered;      /* the chip has been heard with this method */
	int64_t written_at; /* of a write cycle that may still run, or 0 */
	int64_t busy_time;  /* how long the last cycle was seen to last */
	int last_errno;
};

/* The bus must be acquired. */
void eeprom_init(struct eeprom *eeprom, struct bus *bus);

/* Offsets run on through the segments. Both wait for a write cycle under way. */
enum eeprom_result eeprom_read(struct eeprom *eeprom, size_t offset, uint8_t *data, size_t size);
enum eeprom_result eeprom_write(struct eeprom *eeprom, size_t offset, const uint8_t *data,
				size_t size);

/* Wait as long as the slowest part takes over a write. */
void eeprom_settle(void);

/* Read only a few bytes at a time from now on; false if that is so already. */
bool eeprom_shorten_reads(struct eeprom *eeprom);

/* Move on to the next way of reading; false if there is none. */
bool eeprom_next_method(struct eeprom *eeprom);
const char *eeprom_method_name(const struct eeprom *eeprom);

/* Why memory past the first segment is out of reach, or NULL if it may be tried. */
const char *eeprom_segment_obstacle(const struct eeprom *eeprom);

/* Before the first use of a later segment: see whether the pointer stays where it is put. */
enum eeprom_result eeprom_test_latch(struct eeprom *eeprom);

/* Leave a latching pointer at segment 0, where everyone else expects it. */
void eeprom_park(struct eeprom *eeprom);

#endif
