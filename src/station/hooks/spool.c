// SPDX-License-Identifier: MIT
#include "station/hooks/spool.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/json.h"
#include "base/text.h"

#define ENTRY_FORMAT 1
#define ENTRY_MAX_SIZE ((size_t)1 << 20)

static char *path_of(const char *folder, int64_t number)
{
	return alloc_printf("%s/%012lld.json", folder, (long long)number);
}

int spool_open(const char *folder, int64_t *first, int64_t *end, struct error *err)
{
	const struct dirent *entry;
	DIR *dir;

	if (file_make_folder(folder, err))
		return err->status;
	dir = access(folder, W_OK) ? NULL : opendir(folder);
	if (!dir)
		return error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER, "cannot write in %s: %s",
				 folder, strerror(errno));
	*first = *end = 0;
	while ((entry = readdir(dir))) {
		char *rest;
		int64_t number = strtoll(entry->d_name, &rest, 10);

		if (rest != entry->d_name + 12 || number < 0 || strcmp(rest, ".json") != 0)
			continue;
		if (!*end || number < *first)
			*first = number;
		if (number >= *end)
			*end = number + 1;
	}
	closedir(dir);
	return 0;
}

static json_t *to_array(char *const items[])
{
	json_t *array = json_array();

	for (; items && *items; items++)
		json_array_append_new(array, json_from_text(*items));
	return array;
}

static void from_array(const json_t *array, struct facts *list)
{
	const json_t *item;
	size_t i;

	json_array_foreach(array, i, item)
		if (json_is_string(item) && text_starts(json_string_value(item), "EDIDFLASH_"))
			facts_take(list, alloc_string(json_string_value(item)));
}

int spool_write(const char *folder, int64_t number, const struct spool_entry *entry,
		struct error *err)
{
	char *path = path_of(folder, number);
	struct buf text = { 0 };
	int status;

	json_add_line(&text,
		      json_pack("{si sI ss so so}", "format", ENTRY_FORMAT, "row",
				(json_int_t)entry->row, "hook", config_hook_names[entry->kind],
				"slot", json_from_text(entry->slot),

				"environment", to_array(entry->facts.items)));
	status = file_make_folder(folder, err);
	if (!status)
		status = file_replace(path, text.data, text.size, err);
	file_give_to_folder_owner(path);
	buf_free(&text);
	free(path);
	return status;
}

bool spool_has(const char *folder, int64_t number)
{
	char *path = path_of(folder, number);
	bool has = !access(path, F_OK) || errno != ENOENT;

	free(path);
	return has;
}

int spool_read(const char *folder, int64_t number, struct spool_entry *entry, struct error *err)
{
	char *path = path_of(folder, number);
	struct buf text = { 0 };
	int status = file_read(path, ENTRY_MAX_SIZE, &text, err);
	json_t *object = json_loads(buf_text(&text), 0, NULL);
	int kind = text_choice(json_text_of(object, "hook"), config_hook_names);

	*entry = (struct spool_entry){
		.row = json_integer_value(json_object_get(object, "row")),
		.kind = kind == HOOK_PASS ? HOOK_PASS : HOOK_FAIL,
		.slot = alloc_string(json_text_of(object, "slot")),
	};
	from_array(json_object_get(object, "environment"), &entry->facts);
	if (!status && (json_integer_value(json_object_get(object, "format")) != ENTRY_FORMAT ||
			kind != (int)entry->kind))
		status = error_input(err, "%s is damaged, or from a newer edidflash", path);
	json_decref(object);
	buf_free(&text);
	free(path);
	return status;
}

void spool_entry_free(struct spool_entry *entry)
{
	facts_free(&entry->facts);
	free(entry->slot);
}

int spool_remove(const char *folder, int64_t number, struct error *err)
{
	char *path = path_of(folder, number);
	int status = unlink(path) && errno != ENOENT
			     ? error_input(err, "cannot remove %s: %s", path, strerror(errno))
			     : 0;

	free(path);
	return status;
}
