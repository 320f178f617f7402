// SPDX-License-Identifier: MIT
/*
 * What 128 bytes from a chip are: an EDID, a blank, or something else. Address 0x50 is also where a
 * memory module keeps its serial presence detect data (SPD), which must never be overwritten.
 */
#ifndef EDIDFLASH_EDID_CONTENTS_H
#define EDIDFLASH_EDID_CONTENTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum edid_contents {
	EDID_CONTENTS_VALID,   /* the base block's header and checksum hold */
	EDID_CONTENTS_DAMAGED, /* still recognisably an EDID */
	EDID_CONTENTS_BLANK,   /* all FF or all 00 */
	EDID_CONTENTS_SPD,     /* a memory module's serial presence detect data */
	EDID_CONTENTS_UNKNOWN,
};

enum edid_contents edid_contents(const uint8_t block[static 128]);

/* Whether the block is an SPD whose own check holds, which other data hardly is by chance. */
bool edid_is_intact_spd(const uint8_t block[static 128]);

/* Whether the block begins with the tag of an extension. E-EDID 1.4, table 2.7. */
bool edid_has_extension_tag(const uint8_t block[static 128]);

/* "edid", "damaged", "blank", "spd" or "unknown". */
const char *edid_contents_name(enum edid_contents contents);

/* Whether the block is an EDID, whole or damaged. */
static inline int edid_recognisable(const uint8_t block[static 128])
{
	return edid_contents(block) <= EDID_CONTENTS_DAMAGED;
}

/*
 * The length of a pattern of up to 16 bytes that fills the block, or 0: the mark of a failed read.
 */
size_t edid_repeat_period(const uint8_t block[static 128]);

#endif
