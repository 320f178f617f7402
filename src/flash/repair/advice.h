// SPDX-License-Identifier: MIT
/*
 * Ends the message of a refused repair: the nearest known images with their differences, and the
 * commands that lead on. A command is offered only if it would work on this very EDID.
 */
#ifndef EDIDFLASH_FLASH_REPAIR_ADVICE_H
#define EDIDFLASH_FLASH_REPAIR_ADVICE_H

#include "library/library.h"

#define REPAIR_CANDIDATES 3

/* How the user reaches the EDID. Both are ready for a shell. */
struct repair_wording {
	const char *command; /* such as "edidflash --bus 3"; with NULL no command is offered */
	const char *file;    /* the dump, or NULL for a chip */
};

/* What is left to try. */
struct repair_ways {
	bool can_prove;
	bool can_seal;
	size_t bad_extension; /* the first that is beyond repair, or 0 */
};

struct repair_candidates {
	struct library_match items[REPAIR_CANDIDATES];
	size_t count;
};

void repair_advise(struct library *library, const struct repair_wording *wording,
		   const struct edid_image *image, const struct repair_ways *ways,
		   struct repair_candidates *candidates, struct error *err);

#endif
