// SPDX-License-Identifier: MIT
#include "station/config/reader.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/check.h"
#include "library/source.h"

#define fail_at(line, ...) inifile_fail(&reader->file, line, reader->err, __VA_ARGS__)

char *config_text(const struct inifile_entry *entry)
{
	size_t length = entry ? strlen(entry->value) : 0;

	if (!length)
		return NULL;
	if (length >= 2 && entry->value[0] == '"' &&
	    strchr(entry->value + 1, '"') == entry->value + length - 1)
		return alloc_printf("%.*s", (int)length - 2, entry->value + 1);
	return alloc_string(entry->value);
}

char *config_path(const struct config_reader *reader, const char *path)
{
	return path[0] == '/' ? alloc_string(path) : alloc_printf("%s/%s", reader->folder, path);
}

int config_number(const struct config_reader *reader, const struct inifile_entry *entry,
		  unsigned int least, unsigned int most, unsigned int *value)
{
	char *text = config_text(entry);
	uint64_t number = 0;
	bool good = text && text_to_number(text, most, &number) && number >= least;

	free(text);
	if (!entry)
		return 0;
	if (!good)
		return fail_at(entry->line, "%s: \"%.60s\" is not a number from %u to %u",
			       entry->key, entry->value, least, most);
	*value = (unsigned int)number;
	return 0;
}

int config_source(const struct config_reader *reader, const struct inifile_entry *entry,
		  struct panel **panel)
{
	const struct catalogue *catalogue = &reader->config->catalogue;
	const struct source_request request = { .library = reader->library };
	char *name = config_text(entry);
	char *path = name ? config_path(reader, name) : NULL;
	bool is_file = name && (strchr(name, '/') || !access(path, F_OK));
	int status;

	*panel = alloc_zero(sizeof(**panel));
	if (!name)
		status = error_input(reader->err, "%s is empty", entry->key);
	else if (is_file && catalogue_find(catalogue, name) && !strchr(name, '/'))
		status = error_input(reader->err,
				     "\"%s\" is both a panel and a file; say panel:%s or ./%s",
				     name, name, name);
	else if (is_file || text_starts(name, "mode:"))
		status = source_resolve(&request, is_file ? path : name, *panel, NULL, reader->err);
	else
		status = source_resolve_name(&request, name, *panel, NULL, reader->err);
	if (!status && edid_require_sound(&(*panel)->image, reader->err))
		status = error_prefix(reader->err, "%s", name);
	free(name);
	free(path);
	return status ? inifile_blame(&reader->file, entry->line, reader->err) : 0;
}

int config_choice(const struct config_reader *reader, const struct inifile_entry *entry,
		  const char *const names[], int *index)
{
	char *text = config_text(entry);
	int found = text ? text_choice(text, names) : *index;

	free(text);
	if (found >= 0) {
		*index = found;
		return 0;
	}
	error_format(reader->err, STATUS_INPUT, CAUSE_INPUT, "%s takes %s", entry->key, names[0]);
	for (size_t i = 1; names[i]; i++)
		error_append(reader->err, "%s%s", names[i + 1] ? ", " : " or ", names[i]);
	return inifile_blame(&reader->file, entry->line, reader->err);
}

const struct inifile_entry *config_find(const struct slot_reader *s, const char *key)
{
	const struct inifile_entry *entry = inifile_entry(s->section, key);

	if (!entry)
		entry = inifile_entry(s->reader->station, key);
	return entry && entry->value[0] ? entry : NULL;
}

int config_blame(const struct slot_reader *s, const char *key)
{
	const struct inifile_entry *entry = config_find(s, key);

	return inifile_blame(&s->reader->file, entry ? entry->line : s->section->line,
			     s->reader->err);
}
