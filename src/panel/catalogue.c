// SPDX-License-Identifier: MIT
#include "panel/catalogue.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/file.h"
#include "base/text.h"
#include "edid/edit.h"

#define SUFFIX ".panel"
#define MAX_SUGGESTIONS 12

char *catalogue_user_folder(void)
{
	char *base = file_xdg_folder("XDG_CONFIG_HOME", ".config");
	char *folder = base ? alloc_printf("%s/panels", base) : NULL;

	free(base);
	return folder;
}

struct catalogue_entry *catalogue_find(const struct catalogue *catalogue, const char *name)
{
	for (size_t i = 0; i < catalogue->count; i++)
		if (text_same_name(catalogue->entries[i].name, name))
			return &catalogue->entries[i];
	return NULL;
}

static void free_entry(struct catalogue_entry *entry)
{
	if (entry->panel)
		panel_free(entry->panel);
	free(entry->panel);
	free(entry->name);
	free(entry->path);
	free(entry->namesake);
}

static void add_file(struct catalogue *catalogue, const char *folder, const char *file)
{
	char *name = alloc_printf("%.*s", (int)(strlen(file) - strlen(SUFFIX)), file);
	struct catalogue_entry added = { .name = name,
					 .path = alloc_printf("%s/%s", folder, file) };
	struct catalogue_entry *entry = catalogue_find(catalogue, name);

	if (entry && entry->path && strcmp(entry->path, added.path) != 0 &&
	    text_starts(entry->path, folder) &&
	    strrchr(entry->path, '/') == entry->path + strlen(folder))
		added.namesake = alloc_string(entry->path);
	if (entry)
		free_entry(entry);
	else
		entry = ARRAY_ADD(catalogue->entries, catalogue->count);
	*entry = added;
}

/* Returns an errno value. */
static int add_folder(struct catalogue *catalogue, const char *folder)
{
	DIR *dir = opendir(folder);
	const struct dirent *file;

	if (!dir)
		return errno;
	while ((file = readdir(dir)))
		if (file->d_name[0] != '.' && text_ends_any_case(file->d_name, SUFFIX))
			add_file(catalogue, folder, file->d_name);
	closedir(dir);
	return 0;
}

static int by_name(const void *a, const void *b)
{
	return strcasecmp(((const struct catalogue_entry *)a)->name,
			  ((const struct catalogue_entry *)b)->name);
}

int catalogue_open(struct catalogue *catalogue, const char *const folders[], size_t count,
		   struct error *err)
{
	char *user = catalogue_user_folder();

	*catalogue = (struct catalogue){ 0 };
	for (const struct bundled_panel *bundled = bundled_panels; bundled->name; bundled++)
		*ARRAY_ADD(catalogue->entries, catalogue->count) =
			(struct catalogue_entry){ .name = alloc_string(bundled->name),
						  .bundled = bundled };
	add_folder(catalogue, SYSCONFDIR "/edidflash/panels");
	if (user)
		add_folder(catalogue, user);
	free(user);
	for (size_t i = 0; i < count; i++) {
		int code = add_folder(catalogue, folders[i]);

		if (code)
			return error_input(err, "the panel folder %s: %s", folders[i],
					   strerror(code));
	}
	if (catalogue->count)
		qsort(catalogue->entries, catalogue->count, sizeof(*catalogue->entries), by_name);
	return 0;
}

void catalogue_close(struct catalogue *catalogue)
{
	for (size_t i = 0; i < catalogue->count; i++)
		free_entry(&catalogue->entries[i]);
	free(catalogue->entries);
	*catalogue = (struct catalogue){ 0 };
}

int catalogue_load(const struct catalogue_entry *entry, struct panel *panel, struct error *err)
{
	struct buf text = { 0 };
	int status;

	panel->definition = (struct inifile){ 0 };
	TEXT_COPY(panel->name, entry->name);
	if (entry->bundled)
		return panel_parse(entry->name, entry->bundled->text, entry->bundled->size, panel,
				   err);
	if (entry->namesake)
		return error_input(err, "%s and %s answer to the same name; rename one",
				   entry->path, entry->namesake);
	status = file_read(entry->path, INIFILE_MAX_SIZE, &text, err);
	if (!status)
		status = panel_parse(entry->path, text.data, text.size, panel, err);
	buf_free(&text);
	return status;
}

const struct panel *catalogue_get(struct catalogue_entry *entry, struct findings *notes)
{
	struct error err;

	if (!entry->panel) {
		entry->panel = alloc_zero(sizeof(*entry->panel));
		entry->broken = catalogue_load(entry, entry->panel, &err) != 0;
		if (entry->broken)
			findings_add(notes, FINDING_WARNING, "%s", err.text);
	}
	return entry->broken ? NULL : entry->panel;
}

/* One holds the other, or they differ only in a few characters in the middle. */
static bool resembles(const struct buf *a, const struct buf *b)
{
	size_t shorter = a->size < b->size ? a->size : b->size;
	size_t head = 0;
	size_t tail = 0;

	if (shorter < 3)
		return false;
	if (strstr(a->data, b->data) || strstr(b->data, a->data))
		return true;
	while (head < shorter && a->data[head] == b->data[head])
		head++;
	while (head + tail < shorter && a->data[a->size - 1 - tail] == b->data[b->size - 1 - tail])
		tail++;
	return head + tail >= 5 && head + tail + 3 >= shorter;
}

void catalogue_suggest(const struct catalogue *catalogue, const char *name, struct buf *out)
{
	struct buf wanted = { 0 };
	struct buf known = { 0 };
	size_t found = 0;

	text_add_folded(&wanted, name);
	for (size_t i = 0; i < catalogue->count && found < MAX_SUGGESTIONS; i++) {
		buf_clear(&known);
		text_add_folded(&known, catalogue->entries[i].name);
		if (resembles(&wanted, &known)) {
			buf_add_item(out, ", ", catalogue->entries[i].name);
			found++;
		}
	}
	buf_free(&wanted);
	buf_free(&known);
}

const struct panel *catalogue_match(struct catalogue *catalogue, const struct edid_image *image)
{
	for (size_t i = 0; i < catalogue->count; i++) {
		const struct panel *panel = catalogue_get(&catalogue->entries[i], NULL);
		struct edid_image unit;
		struct error err;

		if (!panel || memcmp(panel->image.data, image->data, EDID_SERIAL) != 0)
			continue;
		edid_image_copy(&unit, &panel->image);
		if (!edid_keep(&unit, image->data, EDID_KEEP_SERIAL | EDID_KEEP_DATE, NULL, &err) &&
		    edid_image_equal(&unit, image))
			return panel;
	}
	return NULL;
}
