// SPDX-License-Identifier: MIT
/*
 * The state of reading one configuration file, and readers for the kinds of value in it. An error
 * names the file and the line.
 */
#ifndef EDIDFLASH_STATION_CONFIG_READER_H
#define EDIDFLASH_STATION_CONFIG_READER_H

#include "station/config/settings.h"

struct config_reader {
	struct inifile file;
	char *folder;
	const struct inifile_section *station;
	struct library *library; /* of known-good images */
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

/* The index of the value among the names. Without the entry, *index stays as it is. */
int config_choice(const struct config_reader *reader, const struct inifile_entry *entry,
		  const char *const names[], int *index);

/* One [slot NAME] section of that file, and where its settings go. */
struct slot_reader {
	const struct config_reader *reader;
	const struct inifile_section *section;
	struct slot_config *slot;
};

/* The slot's own entry, else the station's. An empty value sets the station's aside. */
const struct inifile_entry *config_find(const struct slot_reader *s, const char *key);

/* Put the line of that entry, or else of the section, before the error. Returns its status. */
int config_blame(const struct slot_reader *s, const char *key);

#define config_fail(s, key, ...)                                                                   \
	(error_format((s)->reader->err, STATUS_INPUT, CAUSE_INPUT, __VA_ARGS__),                   \
	 config_blame(s, key), (int)STATUS_INPUT)

#endif
