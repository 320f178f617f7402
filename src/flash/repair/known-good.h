// SPDX-License-Identifier: MIT
/*
 * Opens the library with a state folder's backups in it. A backup is known-good if it is a sound
 * EDID and holds no block that edidflash sealed without proof.
 */
#ifndef EDIDFLASH_FLASH_REPAIR_KNOWN_GOOD_H
#define EDIDFLASH_FLASH_REPAIR_KNOWN_GOOD_H

#include "library/library.h"

/* This reads nothing yet, and cannot fail. The catalogue must outlast the library. */
struct library *known_good_open(const char *state_folder, struct catalogue *catalogue);

#endif
