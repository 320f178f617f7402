// SPDX-License-Identifier: MIT
/*
 * How the command line starts a station, and where its log lines go when there is no journal.
 */
#ifndef EDIDFLASH_STATION_OPTIONS_H
#define EDIDFLASH_STATION_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

struct station_options {
	const char *config;
	const char *state_dir; /* outranks the configuration's; may be NULL */
	const char *const *panel_dirs;
	size_t panel_dir_count;
	/* Called from any thread, with a line that is safe to print. */
	void (*log)(void *context, bool is_warning, const char *line);
	void *context;
};

#endif
