// SPDX-License-Identifier: MIT
#include "override/option.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "discover/connector.h"
#include "override/steps.h"

#define TEXT_LIMIT 1048576

bool option_in_kernel(struct buf *value)
{
	struct buf text = { 0 };
	bool found =
		!file_read(CONNECTOR_FIRMWARE_PARAMETER, TEXT_LIMIT, &text, &(struct error){ 0 });

	buf_add(value, buf_text(&text), strcspn(buf_text(&text), "\n"));
	buf_free(&text);
	return found;
}

/* The last setting in a file's lines that begin so. The kernel takes "-" for "_" in a name. */
static bool find_setting(const char *path, const char *line_start, struct buf *value)
{
	struct buf text = { 0 };
	bool found = false;

	file_read(path, TEXT_LIMIT, &text, &(struct error){ 0 });
	for (char *rest = text.data; rest;) {
		const char *line = text_trim(strsep(&rest, "\n"));

		for (const char *at = line; text_starts(line, line_start) && *at; at++) {
			if (!text_starts(at, "edid_firmware=") &&
			    !text_starts(at, "edid-firmware="))
				continue;
			at = strchr(at, '=');
			at += at[1] == '"';
			buf_clear(value);
			buf_add(value, at + 1, strcspn(at + 1, " \t\""));
			found = true;
		}
	}
	buf_free(&text);
	return found;
}

bool option_on_command_line(struct buf *value)
{
	char path[PATH_MAX];

	return find_setting(steps_place(path, "/proc/cmdline"), "", value);
}

bool option_in_other_files(struct buf *value)
{
	char pattern[PATH_MAX];
	bool found = false;
	glob_t files;

	if (glob(steps_place(pattern, "/etc/modprobe.d/*.conf"), 0, NULL, &files))
		return false;
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (!text_ends_any_case(files.gl_pathv[i], "/" OPTION_FILE))
			found |= find_setting(files.gl_pathv[i], "options", value);
	globfree(&files);
	return found;
}

void option_add_ours(struct buf *list, const char *connector)
{
	buf_add_item(list, ",", connector);
	buf_printf(list, ":" OPTION_FOLDER "/%s.bin", connector);
}

void option_add_others(struct buf *list, const char *value)
{
	char *copy = alloc_string(value);

	for (char *rest = copy; rest;) {
		const char *entry = strsep(&rest, ",");

		if (*entry && !strstr(entry, ":" OPTION_FOLDER "/"))
			buf_add_item(list, ",", entry);
	}
	free(copy);
}

bool option_has_ours(const char *value, const char *connector)
{
	struct buf entry = { 0 };
	bool found;

	option_add_ours(&entry, connector);
	found = strstr(value, buf_text(&entry));
	buf_free(&entry);
	return found;
}
