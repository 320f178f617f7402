// SPDX-License-Identifier: MIT
/*
 * A finding is something worth telling the user that does not stop the work: a note, a warning, or
 * an error that a check has found. They are collected as data, so that only the command line
 * prints.
 */
#ifndef EDIDFLASH_BASE_FINDINGS_H
#define EDIDFLASH_BASE_FINDINGS_H

#include <stddef.h>

#include "base/error.h"

enum finding_level {
	FINDING_NOTE,
	FINDING_WARNING,
	FINDING_ERROR,
};

struct finding {
	enum finding_level level;
	char *text;
};

struct findings {
	struct finding *items;
	size_t count;
};

/* A NULL list discards the finding. */
void findings_add(struct findings *list, enum finding_level level, const char *format, ...)
	PRINTF_LIKE(3);

/* The text of the first finding of that level, or NULL. */
const char *findings_first(const struct findings *list, enum finding_level level);

const char *findings_level_name(enum finding_level level);
void findings_free(struct findings *list);

#endif
