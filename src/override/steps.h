// SPDX-License-Identifier: MIT
/*
 * Every change that an override makes to the system is a step. Steps are recorded for the user, and
 * a dry run only records them. After one has failed the rest do nothing, so callers check once.
 */
#ifndef EDIDFLASH_OVERRIDE_STEPS_H
#define EDIDFLASH_OVERRIDE_STEPS_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#include "base/findings.h"

struct steps {
	bool dry_run;
	struct findings taken; /* a line for each */
	struct error *err;     /* its status is 0 until a step fails */
};

/*
 * Where a path of the system outside /sys is: the same path, or for tests below $EDIDFLASH_ROOT.
 * Returns `place`.
 */
const char *steps_place(char place[static PATH_MAX], const char *format, ...) PRINTF_LIKE(2);

/* Create or replace a file, and the folders above it. */
void steps_install(struct steps *steps, const char *path, const void *data, size_t size,
		   mode_t mode);

/* Remove a file or an empty folder, if it is there. */
void steps_remove(struct steps *steps, const char *path);

/* Write bytes, which `what` describes, or a text to one of the kernel's files. */
void steps_send(struct steps *steps, const char *path, const void *data, size_t size,
		const char *what);
void steps_tell(struct steps *steps, const char *path, const char *text);

/* Run a program and wait for it. What it prints goes to standard error. */
void steps_run(struct steps *steps, const char *const argv[]);

#endif
