// SPDX-License-Identifier: MIT
/* What config.c and config-slot.c share while a file is being read. */
#ifndef EDIDFLASH_STATION_CONFIG_READER_H
#define EDIDFLASH_STATION_CONFIG_READER_H

#include "station/config.h"

struct config_reader {
	struct inifile file;
	char *folder;
	const struct inifile_section *station;
	struct config *config;
	struct error *err;
};

/* A value without its quotes, to be freed. A path is taken from the file's own folder. */
char *config_text(const struct inifile_entry *entry);
char *config_path(const struct config_reader *reader, const char *path);

/* Without the entry, *value stays as it is. */
int config_number(const struct config_reader *reader, const struct inifile_entry *entry,
		  unsigned int least, unsigned int most, unsigned int *value);

/* Load a SOURCE that must be a sound image. Free *panel either way. */
int config_source(const struct config_reader *reader, const struct inifile_entry *entry,
		  struct panel **panel);

/* The keys of a slot; all but the first may stand in [station] for every slot. */
extern const char *const config_slot_keys[];

int config_read_slot(const struct config_reader *reader, const struct inifile_section *section,
		     struct slot_config *slot);
void config_free_slot(struct slot_config *slot);

#endif
