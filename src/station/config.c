// SPDX-License-Identifier: MIT
#include "station/config.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "flash/repair/known-good.h"
#include "line/line.h"
#include "station/config/slot-section.h"
#include "store/originals/backup.h"

#define fail_at(line, ...) inifile_fail(&reader->file, line, reader->err, __VA_ARGS__)

static const char *const station_keys[] = { "name",      "serial-range", "serial-warning",
					    "socket",    "socket-group", "state-dir",
					    "panel-dir", "operator",     "clock-from-row",
					    "line",      "line-lease",   "line-scans",
					    NULL };

static char *path_of(const struct config_reader *reader, const struct inifile_entry *entry)
{
	char *text = config_text(entry);
	char *path = text ? config_path(reader, text) : NULL;

	free(text);
	return path;
}

static bool may_repeat(const char *key)
{
	return text_same_name(key, "set") || text_same_name(key, "panel-dir");
}

static int check_keys(const struct config_reader *reader, const struct inifile_section *section,
		      bool is_station)
{
	for (size_t i = 0; i < section->count; i++) {
		const struct inifile_entry *entry = &section->entries[i];

		if (text_choice(entry->key, config_slot_keys + is_station) < 0 &&
		    (!is_station || text_choice(entry->key, station_keys) < 0))
			return fail_at(entry->line,
				       "[%s] has no key \"%.60s\"; see edidflash-station(5)",
				       section->name, entry->key);
		if (!may_repeat(entry->key) && inifile_entry(section, entry->key) != entry)
			return fail_at(entry->line, "%s is given twice", entry->key);
	}
	return 0;
}

static int read_range(const struct config_reader *reader, const struct inifile_entry *entry,
		      struct serial_range *range)
{
	char *text = config_text(entry);
	char *second = text;
	char *first = strsep(&second, "-");
	uint64_t from = 0;
	uint64_t to = 0;
	bool good = second && text_to_number(text_trim(first), UINT32_MAX, &from) &&
		    text_to_number(text_trim(second), UINT32_MAX, &to) && from && from <= to;

	free(text);
	*range = (struct serial_range){ (uint32_t)from, (uint32_t)to };
	return good ? 0
		    : fail_at(entry->line,
			      "serial-range: expected FIRST-LAST in rising order, from 1 to %u",
			      UINT32_MAX);
}

static int open_catalogue(const struct config_reader *reader, const char *const folders[],
			  size_t folder_count)
{
	const struct inifile_section *station = reader->station;
	struct catalogue *catalogue = &reader->config->catalogue;
	char **all = NULL;
	size_t count = 0;
	int line = 0;
	int status;

	for (size_t i = 0; station && i < station->count; i++) {
		char *path = text_same_name(station->entries[i].key, "panel-dir")
				     ? path_of(reader, &station->entries[i])
				     : NULL;

		if (path && !line && access(path, R_OK))
			line = station->entries[i].line;
		if (path)
			*ARRAY_ADD(all, count) = path;
	}
	for (size_t i = 0; i < folder_count; i++)
		*ARRAY_ADD(all, count) = alloc_string(folders[i]);
	status = catalogue_open(catalogue, (const char *const *)all, count, reader->err);
	while (count)
		free(all[--count]);
	free(all);
	for (size_t i = 0; i < catalogue->count; i++)
		catalogue_get(&catalogue->entries[i], NULL);
	return status ? inifile_blame(&reader->file, line, reader->err) : 0;
}

static int read_line(const struct config_reader *reader)
{
	static const char *const scans[] = { "wait", "offline", NULL };
	const struct inifile_entry *url = inifile_entry(reader->station, "line");
	struct config *config = reader->config;
	int offline = 0;

	config->line_url = config_text(url);
	config->line_lease = LINE_LEAST_LEASE;
	if (config->line_url && line_check_url(config->line_url, reader->err))
		return inifile_blame(&reader->file, url->line, reader->err);
	if (config_choice(reader, inifile_entry(reader->station, "line-scans"), scans, &offline))
		return reader->err->status;
	config->offline_scans = offline;
	return config_number(reader, inifile_entry(reader->station, "line-lease"), LINE_LEAST_LEASE,
			     1000000, &config->line_lease);
}

static int read_station(const struct config_reader *reader)
{
	const struct inifile_section *station = reader->station;
	const struct inifile_entry *range = inifile_entry(station, "serial-range");
	const struct inifile_entry *socket = inifile_entry(station, "socket");
	struct config *config = reader->config;
	char host[256] = "";

	config->name = config_text(inifile_entry(station, "name"));
	config->operator_name = config_text(inifile_entry(station, "operator"));
	config->socket_group = config_text(inifile_entry(station, "socket-group"));
	config->state_dir = path_of(reader, inifile_entry(station, "state-dir"));
	config->socket = path_of(reader, socket);
	gethostname(host, sizeof(host) - 1);
	if (!config->name)
		config->name = alloc_string(host);
	if (!config->socket)
		config->socket = alloc_string(CONFIG_DEFAULT_SOCKET);
	if (socket && strlen(config->socket) >= sizeof(((struct sockaddr_un *)NULL)->sun_path))
		return fail_at(
			socket->line,
			"the socket's path is longer than the system's limit of 107 characters");
	if ((station && check_keys(reader, station, true)) ||
	    (range && read_range(reader, range, &config->range)) || read_line(reader) ||
	    config_number(reader, inifile_entry(station, "clock-from-row"), 0, UINT32_MAX,
			  &config->clock_from_row))
		return reader->err->status;
	config->range_warning = (config->range.last - config->range.first) / 10 + 1;
	if (config->range_warning > 1000)
		config->range_warning = 1000;
	return config_number(reader, inifile_entry(station, "serial-warning"), 0, UINT32_MAX,
			     &config->range_warning);
}

static int read_codes(const struct config_reader *reader, const struct inifile_section *section)
{
	struct config *config = reader->config;

	for (size_t i = 0; section && i < section->count; i++) {
		const struct inifile_entry *entry = &section->entries[i];
		struct panel_code *code = ARRAY_ADD(config->codes, config->code_count);

		code->code = alloc_string(entry->key);
		if (inifile_entry(section, entry->key) != entry)
			return fail_at(entry->line, "%s is given twice", entry->key);
		if (config_source(reader, entry, &code->panel))
			return reader->err->status;
	}
	return 0;
}

static int add_slot(const struct config_reader *reader, const struct inifile_section *section)
{
	struct config *config = reader->config;
	struct slot_config *slot;

	if (strncasecmp(section->name, "slot", 4) != 0 || !isblank((unsigned char)section->name[4]))
		return fail_at(section->line, "[%s] %s", section->name,
			       inifile_section(&reader->file, section->name) != section
				       ? "is given twice"
				       : "is not [station], [panels] or [slot NAME]");
	if (config->slot_count == CONFIG_MAX_SLOTS)
		return fail_at(section->line, "a station has at most %d slots", CONFIG_MAX_SLOTS);
	slot = ARRAY_ADD(config->slots, config->slot_count);
	slot->name = alloc_string(section->name + 4 + strspn(section->name + 4, " "));
	if (check_keys(reader, section, false) || config_read_slot(reader, section, slot))
		return reader->err->status;
	for (const struct slot_config *other = config->slots; other < slot; other++) {
		if (!strcasecmp(other->name, slot->name))
			return fail_at(section->line, "[%s] is given twice", section->name);
		if (!strcmp(other->bus, slot->bus))
			return fail_at(inifile_entry(section, "bus")->line,
				       "the slot %s has this bus too", other->name);
	}
	return 0;
}

static int read_all(struct config_reader *reader, const struct station_options *options)
{
	const struct inifile_section *panels = inifile_section(&reader->file, "panels");
	struct config *config = reader->config;

	if (read_station(reader) ||
	    open_catalogue(reader, options->panel_dirs, options->panel_dir_count))
		return reader->err->status;
	config->state_folder =
		state_folder(options->state_dir ? options->state_dir : config->state_dir);
	reader->library = known_good_open(config->state_folder, &config->catalogue);
	if (read_codes(reader, panels))
		return reader->err->status;
	for (size_t i = 0; i < reader->file.count; i++) {
		const struct inifile_section *section = &reader->file.sections[i];

		if (section != reader->station && section != panels && add_slot(reader, section))
			return reader->err->status;
	}
	return reader->config->slot_count ? 0 : fail_at(0, "there is no [slot NAME] section");
}

/* Whether a "set" gives one of the EDID's texts, in which a "#" is a character like any other. */
static bool sets_text(const char *assignment)
{
	char *key = alloc_printf("%.*s", (int)strcspn(assignment, "="), assignment);
	struct buf folded = { 0 };
	bool is_text;

	text_add_folded(&folded, key);
	is_text = text_same_name(key, "name") || text_ends_any_case(buf_text(&folded), "text");
	buf_free(&folded);
	free(key);
	return is_text;
}

static enum inifile_kind value_kind(const char *section, const struct inifile_entry *entry)
{
	static const char *const texts[] = { "name",        "operator", "barcode",
					     "serial-text", "line",     NULL };
	static const char *const paths[] = { "bus",       "image",     "socket", "socket-group",
					     "state-dir", "panel-dir", NULL };

	if (text_same_name(section, "panels") || text_choice(entry->key, paths) >= 0)
		return INIFILE_PATH;
	if (text_choice(entry->key, texts) >= 0 ||
	    text_choice(entry->key, config_hook_names) >= 0 ||
	    (text_same_name(entry->key, "set") && sets_text(entry->value)))
		return INIFILE_TEXT;
	return INIFILE_WORD;
}

static int open_reader(struct config_reader *reader, const char *path, struct error *err)
{
	char *folder = file_folder(path);
	struct buf text = { 0 };
	int status = file_read(path, INIFILE_MAX_SIZE, &text, err);

	*reader = (struct config_reader){ .folder = folder, .err = err };
	if (!status)
		status = inifile_parse(path, buf_text(&text), text.size, &reader->file, err);
	inifile_tidy(&reader->file, value_kind);
	reader->station = inifile_section(&reader->file, "station");
	buf_free(&text);
	return status;
}

static void close_reader(struct config_reader *reader)
{
	inifile_free(&reader->file);
	free(reader->folder);
}

int config_load(const struct station_options *options, struct config **config, struct error *err)
{
	struct config_reader reader;
	int status = open_reader(&reader, options->config, err);

	reader.config = config_hold(alloc_zero(sizeof(*reader.config)));
	if (!status)
		status = read_all(&reader, options);
	if (reader.library)
		library_close(reader.library);
	*config = status ? NULL : reader.config;
	if (status)
		config_drop(reader.config);
	close_reader(&reader);
	return status;
}

int config_peek(const char *path, const char *key, char **value, struct error *err)
{
	struct config_reader reader;
	int status = open_reader(&reader, path, err);

	*value = status ? NULL : path_of(&reader, inifile_entry(reader.station, key));
	close_reader(&reader);
	return status;
}

struct config *config_hold(struct config *config)
{
	atomic_fetch_add(&config->references, 1);
	return config;
}

void config_drop(struct config *config)
{
	if (!config || atomic_fetch_sub(&config->references, 1) > 1)
		return;
	for (size_t i = 0; i < config->slot_count; i++)
		config_free_slot(&config->slots[i]);
	for (size_t i = 0; i < config->code_count; i++) {
		if (config->codes[i].panel)
			panel_free(config->codes[i].panel);
		free(config->codes[i].panel);
		free(config->codes[i].code);
	}
	catalogue_close(&config->catalogue);
	free(config->slots);
	free(config->codes);
	free(config->name);
	free(config->socket);
	free(config->socket_group);
	free(config->state_dir);
	free(config->state_folder);
	free(config->operator_name);
	free(config->line_url);
	free(config);
}
