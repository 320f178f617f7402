// SPDX-License-Identifier: MIT
/* The definitions of data/panels/, compiled in by scripts/embed-panels. */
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
