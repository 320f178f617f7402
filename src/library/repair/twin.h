// SPDX-License-Identifier: MIT
/*
 * Explains one damaged block by the known images. An explanation puts a known block's bytes where
 * the two differ, the unit's own bytes aside. Each byte that changes is a fault, and so is each
 * erased page. The stored checksum then tests the explanation. See docs/repair.md.
 */
#ifndef EDIDFLASH_LIBRARY_REPAIR_TWIN_H
#define EDIDFLASH_LIBRARY_REPAIR_TWIN_H

#include "library/library.h"

#define TWIN_MOST_FAULTS 3

enum twin_verdict {
	TWIN_NONE,     /* no known block is within reach */
	TWIN_NEAR,     /* one is, but with its bytes the stored checksum fails */
	TWIN_SAME,     /* the model's bytes are a twin's; the checksum may be wrong */
	TWIN_RESTORES, /* with the twin's bytes the stored checksum holds */
	TWIN_PARTLY,   /* it holds with only some of them, so the twin may be a sister model */
	TWIN_RIVALS,   /* two explanations are equally simple */
	TWIN_LOST,     /* an erased page took the checksum, or bytes that only this unit had */
};

struct twin {
	enum twin_verdict verdict;
	struct known known;        /* the nearest, unless the verdict is TWIN_NONE */
	uint8_t block[EDID_BLOCK]; /* its explanation, with the stored checksum */
	size_t faults;
	size_t pages; /* of those faults */
};

/* Explain the image's block `number`, with no more than `most_faults`. */
void twin_find(struct library *library, const struct edid_image *image, size_t number,
	       size_t most_faults, struct twin *twin);

/*
 * Explain a base block by one byte that was lost in reading. Returns the byte's offset if exactly
 * one explanation makes the stored checksum hold, else 0.
 */
size_t twin_find_slip(struct library *library, const uint8_t base[static 128], struct twin *twin);

#endif
