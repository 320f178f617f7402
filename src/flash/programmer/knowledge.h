// SPDX-License-Identifier: MIT
/*
 * What is known of a chip while it is being written, and the reads that add to that. Each cell has
 * two values: the one that was last read from it, and the one that it should hold if every write
 * since has taken. A cell is "unconfirmed" while the two differ.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_KNOWLEDGE_H
#define EDIDFLASH_FLASH_PROGRAMMER_KNOWLEDGE_H

#include "flash/programmer/plan.h"

/* Write protection covers half a chip or all of it, and half the smallest chip is this much. */
#define KNOWLEDGE_REGION 64

enum checking {
	CHECK_WHERE_NEEDED, /* nothing is at stake on a blank chip, so only what safety needs */
	CHECK_BEFORE_NEXT,  /* an original is at stake: each write, before the next is sent */
	CHECK_ALL,          /* something has gone wrong: the last write too, to find out what */
};

struct knowledge {
	struct edid_image seen;
	struct edid_image held;
	struct plan_limits limits;
	enum checking checking;
	bool addressing_proven; /* the chip takes as many address bytes as it is sent */
	size_t mirrors; /* the offsets at which the chip may end and repeat itself, or-ed together
			 */
	bool writable[EDID_MAX_SIZE / KNOWLEDGE_REGION]; /* a write there has been seen to take */
};

enum reading {
	READING_MATCHES,
	READING_DIFFERS, /* and its block has been read again, so the knowledge is up to date */
	READING_SILENT,
	READING_GARBLED, /* the chip answers, but no two reads agree or they repeat a pattern */
};

/*
 * Begin from contents that were just read. `extent` is how much of them matters: mirrors are looked
 * for within it. `unit` is the size of write to try first.
 */
void knowledge_init(struct knowledge *known, const struct eeprom *eeprom,
		    const struct edid_image *contents, size_t extent, size_t unit);

/* Send at most this many bytes in a write from now on. */
void knowledge_limit_unit(struct knowledge *known, size_t unit);

/* Read some cells of one block, and compare them with what they should hold. */
enum reading knowledge_confirm(struct knowledge *known, struct eeprom *eeprom, size_t offset,
			       size_t size);

/* Replace what is known of the first `size` bytes by reads that agree. Never READING_MATCHES. */
enum reading knowledge_refresh(struct knowledge *known, struct eeprom *eeprom, size_t size);

#endif
