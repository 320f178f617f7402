// SPDX-License-Identifier: MIT
/*
 * The station's configuration in memory, as edidflash-station(5) describes the file. Once loaded it
 * never changes, so threads may share it.
 */
#ifndef EDIDFLASH_STATION_CONFIG_SETTINGS_H
#define EDIDFLASH_STATION_CONFIG_SETTINGS_H

#include <regex.h>
#include <sha2.h>
#include <stdatomic.h>

#include "eeprom/part.h"
#include "panel/catalogue.h"
#include "store/serials.h"

#define CONFIG_DEFAULT_SOCKET "/run/edidflash/station.sock"
#define CONFIG_MAX_SLOTS 64
#define CONFIG_MAX_GROUPS 10
#define CONFIG_HOOK_KEYS "before-write", "after-write", "on-pass", "on-fail"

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
	char *approved; /* the hashes that `image-sha256` allows, in lower case; NULL for any */
	enum serial_from serial;
	char *serial_text; /* the pattern, or NULL */
	enum date_from date;
	struct acceptance *accepts; /* with none, anything that the guards allow */
	size_t accept_count;
	bool scans;
	regex_t pattern;
	int groups[GROUP_USES];   /* -1 for a use that no group has */
	char **hooks[HOOK_KINDS]; /* each an argument vector, or NULL */
	unsigned int hook_timeout_ms;
	bool retries_hooks;
	bool needs_proof;        /* repair = proven */
	unsigned int stop_after; /* 0 for never */
	unsigned int debounce_ms;
	unsigned int poll_ms;
	unsigned int idle_poll_ms; /* 0 leaves it to the slot */
	unsigned int page_size;
	const struct eeprom_part *part; /* NULL for a display's usual memory */
	size_t offset;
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
	char *state_dir;    /* as the file gives it, or NULL */
	char *state_folder; /* the one in use */
	char *operator_name;
	struct serial_range range; /* last is 0 without one */
	unsigned int range_warning;
	unsigned int clock_from_row;
	char *line_url; /* NULL for a station alone; it may hold a password */
	unsigned int line_lease;
	bool offline_scans;
	struct catalogue catalogue; /* every entry is read already, so threads may share it */
	struct panel_code *codes;
	size_t code_count;
	struct slot_config *slots;
	size_t slot_count;
};

/* Whether the slot's job can change a chip. */
bool settings_writes(const struct slot_config *slot);

/* Whether the slot gives each panel a serial, from the range or from a barcode. */
bool settings_gives_serials(const struct slot_config *slot);

/* Hash an image that has no serial or date in it yet. Fails if `image-sha256` does not allow it. */
int settings_approve(const struct slot_config *slot, const struct edid_image *image,
		     char sha256[static SHA256_DIGEST_STRING_LENGTH], struct error *err);

#endif
