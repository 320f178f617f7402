// SPDX-License-Identifier: MIT
/*
 * The command line, parsed and checked: one action, its operands, and the options that go with it.
 * A new flag is a row in one of the two tables in options.c.
 */
#ifndef EDIDFLASH_CLI_OPTIONS_H
#define EDIDFLASH_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buf.h"
#include "base/error.h"
#include "eeprom/part.h"

enum action {
	ACTION_NONE,
	ACTION_LIST,
	ACTION_LIST_PANELS,
	ACTION_READ,
	ACTION_WRITE,
	ACTION_VERIFY,
	ACTION_EDIT,
	ACTION_FIX_CHECKSUM,
	ACTION_RESTORE,
	ACTION_HISTORY,
	ACTION_GENERATE,
	ACTION_DECODE,
	ACTION_CHECK,
	ACTION_DIFF,
	ACTION_LEARN,
	ACTION_FORGET,
	ACTION_FIND,
	ACTION_REPAIR,
	ACTION_TEST_WRITE,
	ACTION_OVERRIDE,
	ACTION_DAEMON,
	ACTION_STATUS,
	ACTION_HELP,
	ACTION_VERSION,
};

enum format {
	FORMAT_DEFAULT,
	FORMAT_TEXT,
	FORMAT_JSON,
	FORMAT_CSV,
	FORMAT_HTML,
	FORMAT_BIN,
	FORMAT_HEX,
	FORMAT_IHEX,
	FORMAT_C,
	FORMAT_PANEL,
};

struct words {
	const char **items;
	size_t count;
};

/* A switch is its own name when given, else NULL. */
struct options {
	enum action action;
	const char *action_name;
	struct words operands;
	struct words sets;
	struct words panel_dirs;
	enum format format;
	unsigned int force;             /* FLASH_FORCE_ bits */
	unsigned int keep;              /* EDID_KEEP_ bits */
	const struct eeprom_part *part; /* what --chip names, or NULL */
	size_t edid_offset;
	unsigned int page_size;
	unsigned int pick;
	unsigned int limit;
	unsigned int quantity;
	const char *bus;
	const char *output;
	const char *state_dir;
	const char *config;
	const char *socket;
	const char *scan;
	const char *operator_name;
	const char *serial;
	const char *slot;
	const char *result;
	const char *since;
	const char *until;
	const char *like;
	const char *chip;
	const char *offset;
	const char *lot;
	const char *release;
	const char *line;
	const char *station;
	const char *close_lot;
	const char *resume;
	const char *persist;
	const char *all;
	const char *cached;
	const char *dry_run;
	const char *summary;
	const char *watch;
	const char *quiet;
	const char *verbose;
};

/* Free the options either way. */
int options_parse(int argc, char **argv, struct options *options, struct error *err);
void options_free(struct options *options);

#endif
