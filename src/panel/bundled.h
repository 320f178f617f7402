// SPDX-License-Identifier: MIT
/*
 * The definitions under data/panels, which are built into the program so that it needs no files.
 * scripts/embed-panels writes the table.
 */
#ifndef EDIDFLASH_PANEL_BUNDLED_H
#define EDIDFLASH_PANEL_BUNDLED_H

#include <stddef.h>

struct bundled_panel {
	const char *name; /* NULL ends the list */
	const unsigned char *text;
	size_t size;
};

extern const struct bundled_panel bundled_panels[];

#endif
