// SPDX-License-Identifier: MIT
/*
 * The kernel's option drm.edid_firmware: a list of CONNECTOR:FILE entries, of which the first that
 * fits is used. An entry is ours if its file is in OPTION_FOLDER; all others are kept as they are.
 */
#ifndef EDIDFLASH_OVERRIDE_OPTION_H
#define EDIDFLASH_OVERRIDE_OPTION_H

#include <stdbool.h>

#include "base/buf.h"

/* Below /lib/firmware. A connector's image is NAME.bin there. */
#define OPTION_FOLDER "edidflash"
#define OPTION_IMAGES "/lib/firmware/" OPTION_FOLDER

/* The file in /etc/modprobe.d. Its name puts it last, since the last setting wins. */
#define OPTION_FILE "zz-edidflash-override.conf"

/* The first line of each file that sets the option up. */
#define OPTION_NOTICE                                                                              \
	"# Written by edidflash --override --persist, and removed by --override none.\n"

/* Each appends the option's value in one place, and returns whether it is set there. */
bool option_in_kernel(struct buf *value);
bool option_on_command_line(struct buf *value);
bool option_in_other_files(struct buf *value); /* those of /etc/modprobe.d that are not ours */

/* Append our entry for a connector to a list. */
void option_add_ours(struct buf *list, const char *connector);

/* Append the entries of a value that are not ours. */
void option_add_others(struct buf *list, const char *value);

/* Whether a value has our entry for the connector. */
bool option_has_ours(const char *value, const char *connector);

#endif
