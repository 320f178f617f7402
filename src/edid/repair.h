// SPDX-License-Identifier: MIT
/*
 * The repairs that need no other image. A wrong header or extension count is found by the stored
 * checksum, which holds again once it is put right. To seal a block is to give it a new checksum,
 * which proves nothing, so that is refused where the block shows worse damage.
 */
#ifndef EDIDFLASH_EDID_REPAIR_H
#define EDIDFLASH_EDID_REPAIR_H

#include <string.h>

#include "base/findings.h"
#include "edid/image.h"

#define EDID_PAGE 8 /* what an EEPROM erases at once */

/* Whether the page that holds byte `at` is filled with this value. */
static inline bool edid_page_is(const uint8_t block[static 128], size_t at, uint8_t value)
{
	const uint8_t *page = block + at - at % EDID_PAGE;

	return page[0] == value && !memcmp(page, page + 1, EDID_PAGE - 1);
}

/* Most chips erase to FF, and some to 00. */
static inline bool edid_page_is_erased(const uint8_t block[static 128], size_t at)
{
	return edid_page_is(block, at, 0xff) || edid_page_is(block, at, 0x00);
}

/* The offset of the first page of FF that is not the padding at an extension's end, or 128. */
size_t edid_erased_page(const uint8_t block[static 128], size_t number);

/* What stopped a repair. */
struct edid_obstacle {
	size_t block;
	char text[256];
};

/* Say what stopped a repair, and return false. */
bool edid_obstacle_set(struct edid_obstacle *obstacle, size_t block, const char *format, ...)
	PRINTF_LIKE(3);

/* The obstacle of an extension that is missing, blank or junk; returns true for any other. */
bool edid_require_extension(const struct edid_image *image, size_t number,
			    struct edid_obstacle *obstacle);

/* What shows that a damaged base block's identity or version is gone, or NULL. */
const char *edid_identity_damage(const uint8_t block[static 128]);

/*
 * By how many bytes a damaged base block's descriptors have slipped from their places: negative if
 * bytes were lost in reading, positive if some were read twice, else 0.
 */
int edid_slip(const uint8_t block[static 128]);

/* The obstacle of a base block that has slipped; returns true for any other. */
bool edid_require_no_slip(const uint8_t block[static 128], struct edid_obstacle *obstacle);

/* Returns whether the header was wrong. */
bool edid_repair_header(uint8_t block[static 128], struct findings *notes);

enum count_evidence {
	COUNT_NO_FIT,    /* no other count fits both the checksum and the blocks */
	COUNT_UNSEEN,    /* one fits, but so does a dump that stops early and has another fault */
	COUNT_SEEN,      /* one fits, and the extensions are seen to end there */
	COUNT_UNHEARD_OF /* one fits, and the stored count is more than displays have */
};

/*
 * Whether the extension count can be the damaged byte. `memory_ends` says that the chip has no more
 * than the image holds.
 */
enum count_evidence edid_judge_count(const struct edid_image *image, bool memory_ends);

/* Give the count the value with which the stored checksum holds. */
void edid_repair_count(struct edid_image *image, struct findings *notes);

/* Seal every block whose checksum fails, with a warning for each. */
bool edid_seal(struct edid_image *image, struct findings *notes, struct edid_obstacle *obstacle);

#endif
