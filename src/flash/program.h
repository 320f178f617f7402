// SPDX-License-Identifier: MIT
/*
 * Drive a chip to given contents, reading back and planning again until it holds them or will not.
 */
#ifndef EDIDFLASH_FLASH_PROGRAM_H
#define EDIDFLASH_FLASH_PROGRAM_H

#include "flash/plan.h"

enum program_result {
	PROGRAM_DONE, /* and verified from the wire */
	PROGRAM_PROTECTED,
	PROGRAM_MIRROR, /* the chip ends at `fault` */
	PROGRAM_STUCK,  /* the byte at `fault` will not take its value */
	PROGRAM_LOST,   /* no answer, or no trustworthy read */
	PROGRAM_AGAIN,  /* used within program.c only */
};

struct programmer {
	struct eeprom *eeprom;
	struct edid_image chip; /* what it is believed to hold */
	struct plan_ends ends;
	struct plan_limits limits;
	bool thorough;  /* an original is at stake: read back all before the checksum seals it */
	bool careful;   /* something went wrong: read every write back */
	bool saw_data;  /* a write has read back as something other than FF */
	bool sealed;    /* the last write of a plan was sent, so the goal may be on the chip */
	bool vanished;  /* a byte that is known not to be FF reads so */
	bool surprised; /* a write has read back wrong */
	bool garbled;   /* the last block read was answered, but not to be trusted */
	bool touched[EDID_MAX_SIZE]; /* by a write that was acknowledged */
	size_t writes;               /* acknowledged */
	int misses;                  /* writes of a single byte that did not take */
	size_t fault;
	void (*progress)(void *context, size_t done, size_t total);
	void *context;
};

/*
 * Begin with one byte in the base block. A part with two address bytes stores nothing from so short
 * a write, and where the byte also shows in a later block, that block is a mirror.
 */
enum program_result program_probe(struct programmer *programmer, const struct edid_image *goal);

enum program_result program_run(struct programmer *programmer, const struct edid_image *goal);

/* Whether bytes are all FF, which is also what an idle bus gives. */
bool program_is_erased(const uint8_t *data, size_t size);

/* Put back every touched byte without reading, for when reads cannot be trusted. */
void program_undo_blindly(struct programmer *programmer, const struct edid_image *old);

/* Replace the belief about the first `size` bytes with what the chip says. */
enum program_result program_refresh(struct programmer *programmer, size_t size);

#endif
