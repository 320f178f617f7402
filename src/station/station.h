// SPDX-License-Identifier: MIT
/* The rework station: a daemon that does each slot's job on each panel as it is plugged in. */
#ifndef EDIDFLASH_STATION_STATION_H
#define EDIDFLASH_STATION_STATION_H

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

struct station_options {
	const char *config;
	const char *state_dir; /* outranks the configuration's; may be NULL */
	const char *const *panel_dirs;
	size_t panel_dir_count;
	/* Called from any thread, with a line that is safe to print. */
	void (*log)(void *context, bool is_warning, const char *line);
	void *context;
};

/*
 * Run until SIGTERM or SIGINT. If a slot is hung in its bus at that point, its thread is left
 * behind, and the process should exit.
 */
int station_run(const struct station_options *options, struct error *err);

#endif
