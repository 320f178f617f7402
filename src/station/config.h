// SPDX-License-Identifier: MIT
/* The station's configuration. edidflash-station(5) describes it. Once loaded it never changes. */
#ifndef EDIDFLASH_STATION_CONFIG_H
#define EDIDFLASH_STATION_CONFIG_H

#include <regex.h>
#include <stdatomic.h>

#include "panel/catalogue.h"
#include "store/serials.h"

#define CONFIG_DEFAULT_SOCKET "/run/edidflash/station.sock"
#define CONFIG_MAX_SLOTS 64
#define CONFIG_MAX_GROUPS 10

enum job_kind {
	JOB_WRITE,
	JOB_VERIFY,
	JOB_REPAIR,
	JOB_READ
};
enum serial_from {
	SERIAL_IMAGE,
	SERIAL_KEEP,
	SERIAL_NEXT,
	SERIAL_SCAN
};
enum date_from {
	DATE_IMAGE,
	DATE_KEEP,
	DATE_TODAY,
	DATE_SCAN
};
enum hook_kind {
	HOOK_BEFORE_WRITE,
	HOOK_AFTER_WRITE,
	HOOK_PASS,
	HOOK_FAIL,
	HOOK_KINDS
};
enum group_use {
	GROUP_SERIAL,
	GROUP_SERIAL_TEXT,
	GROUP_WEEK,
	GROUP_YEAR,
	GROUP_PANEL,
	GROUP_USES
};

extern const char *const config_job_names[];
extern const char *const config_hook_names[];

/* One kind of chip that a slot may overwrite. */
struct acceptance {
	char vendor[4]; /* "" for a blank chip */
	long product;   /* -1 for any */
};

struct slot_config {
	char *name;
	char *bus;
	enum job_kind job;
	struct panel
		*image; /* with `set` applied; NULL if there is none or the barcode chooses it */
	char **sets;
	size_t set_count;
	enum serial_from serial;
	enum date_from date;
	struct acceptance *accepts; /* with none, anything that the guards allow */
	size_t accept_count;
	bool scans;
	regex_t pattern;
	int groups[GROUP_USES];   /* -1 for a use that no group has */
	char **hooks[HOOK_KINDS]; /* each an argument vector, or NULL */
	unsigned int hook_timeout_ms;
	unsigned int debounce_ms;
	unsigned int poll_ms;
	unsigned int page_size;
};

/* A barcode's word for a panel. */
struct panel_code {
	char *code;
	struct panel *panel;
};

struct config {
	atomic_int references;
	char *name;
	char *socket;
	char *socket_group;
	char *state_dir;
	char *operator_name;
	struct serial_range range; /* last is 0 without one */
	unsigned int range_warning;
	struct catalogue catalogue; /* every entry is read already, so threads may share it */
	struct panel_code *codes;
	size_t code_count;
	struct slot_config *slots;
	size_t slot_count;
};

/* `folders` are panel folders beside those that the file names. An error names file and line. */
int config_load(const char *path, const char *const folders[], size_t folder_count,
		struct config **config, struct error *err);
struct config *config_hold(struct config *config);
void config_drop(struct config *config);

/* One path from [station], to be freed, or NULL; the rest of the file is not judged. */
int config_peek(const char *path, const char *key, char **value, struct error *err);

#endif
