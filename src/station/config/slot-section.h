// SPDX-License-Identifier: MIT
/*
 * Reading a [slot NAME] section of the configuration. slot-image.h reads the keys that say what a
 * panel is to hold, and this reads the rest.
 */
#ifndef EDIDFLASH_STATION_CONFIG_SLOT_SECTION_H
#define EDIDFLASH_STATION_CONFIG_SLOT_SECTION_H

#include "station/config/reader.h"

/* The keys of a slot. All but the first may also stand in [station], for every slot. */
extern const char *const config_slot_keys[];

/* Free the slot either way. */
int config_read_slot(const struct config_reader *reader, const struct inifile_section *section,
		     struct slot_config *slot);
void config_free_slot(struct slot_config *slot);

#endif
