// SPDX-License-Identifier: MIT
#include "panel/source.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "formats/import.h"

#define NAME_PREFIX "panel:"

static int unknown(const struct catalogue *catalogue, const char *name, const char *what,
		   struct error *err)
{
	struct buf names = { 0 };

	catalogue_suggest(catalogue, name, &names);
	error_format(err, STATUS_INPUT, CAUSE_UNKNOWN_PANEL, "there is no %s \"%.200s\"; ", what,
		     name);
	if (names.size)
		error_append(err, "did you mean %s?", buf_text(&names));
	else
		error_append(err, "--list-panels shows the catalogue");
	buf_free(&names);
	return err->status;
}

int source_load_name(const struct catalogue *catalogue, const char *name, struct panel *panel,
		     struct error *err)
{
	const struct catalogue_entry *entry = catalogue_find(catalogue, name);

	panel->definition = (struct inifile){ 0 };
	return entry ? catalogue_load(entry, panel, err)
		     : unknown(catalogue, name, "panel named", err);
}

static int load_file(const char *path, unsigned int pick, struct panel *panel,
		     struct findings *notes, struct error *err)
{
	struct buf data = { 0 };
	int status = file_read(path, IMPORT_MAX_INPUT, &data, err);

	TEXT_COPY(panel->name, strcmp(path, "-") ? path : "standard input");
	if (!status && panel_is_definition(data.data, data.size))
		status = panel_parse(panel->name, data.data, data.size, panel, err);
	else if (!status &&
		 import_edid(buf_text(&data), data.size, pick, &panel->image, notes, err))
		status = error_prefix(err, "%s", panel->name);
	buf_free(&data);
	return status;
}

int source_load(const struct catalogue *catalogue, const char *source, unsigned int pick,
		struct panel *panel, struct findings *notes, struct error *err)
{
	const struct catalogue_entry *entry = catalogue_find(catalogue, source);
	struct stat st;
	bool is_file = !stat(source, &st) && (!S_ISDIR(st.st_mode) || !entry);

	panel->definition = (struct inifile){ 0 };
	if (text_starts(source, NAME_PREFIX))
		return source_load_name(catalogue, source + strlen(NAME_PREFIX), panel, err);
	if (!strcmp(source, "-") || strchr(source, '/') || (is_file && !entry))
		return load_file(source, pick, panel, notes, err);
	if (is_file)
		return error_input(
			err, "\"%s\" is both a panel and a file; say " NAME_PREFIX "%s or ./%s",
			source, entry->name, source);
	return entry ? catalogue_load(entry, panel, err)
		     : unknown(catalogue, source, "file or panel", err);
}
