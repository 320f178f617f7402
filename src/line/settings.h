// SPDX-License-Identifier: MIT
/*
 * What a station tells its line about itself. Most of it is the keys of [station], which
 * edidflash-station(5) describes.
 */
#ifndef EDIDFLASH_LINE_SETTINGS_H
#define EDIDFLASH_LINE_SETTINGS_H

#include "store/serials.h"

#define LINE_LEAST_LEASE 100

struct line_settings {
	const char *url; /* may hold a password: never show it */
	const char *station;
	struct serial_range range; /* last is 0 without one */
	unsigned int lease;        /* how many numbers to keep in hand */
	bool offline_scans;        /* take scanned serials while the server is away */
	/* Called from the background thread, with a priority of <syslog.h>. */
	void (*log)(void *context, int priority, const char *text);
	void *context;
};

#endif
