// SPDX-License-Identifier: MIT
#include "flash/repair/known-good.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/file.h"
#include "edid/check.h"
#include "flash/repair/seals.h"
#include "formats/import.h"

/* A station keeps a backup of every unit, and a sample of each product tells as much as all. */
#define MOST_OF_A_PRODUCT 64
#define PRODUCT_LENGTH 7 /* a backup's name begins with its PnP id */

static int is_backup(const struct dirent *file)
{
	return strlen(file->d_name) > PRODUCT_LENGTH && file->d_name[PRODUCT_LENGTH] == '-';
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

static void add_backup(struct library *library, const struct seals *seals, const char *path)
{
	struct buf bytes = { 0 };
	struct edid_image image;
	struct error err;

	/* A backup can run on past the EDID, and that of a whole part can begin before it. */
	if (!file_read(path, EDID_MAX_SIZE, &bytes, &err) &&
	    !import_dump(buf_text(&bytes), bytes.size, 0, &image, NULL, &err) &&
	    !edid_require_sound(&image, &err) && !seals_cover(seals, image.data, image.size))
		library_add(library, &image, KNOWN_BACKUP, path);
	buf_free(&bytes);
}

static void add_backups(struct library *library)
{
	char *folder = alloc_printf("%s/backups", library_folder(library));
	struct dirent **files = NULL;
	int count = scandir(folder, &files, is_backup, by_name);
	struct seals seals = { 0 };
	struct error err;
	bool trusted = count > 0 && !seals_load(library_folder(library), &seals, &err);

	if (count > 0 && !trusted)
		findings_add(library_warnings(library), FINDING_WARNING,
			     "the backups are not used as known-good images: %s", err.text);
	for (int i = 0; trusted && i < count; i++) {
		char *path;

		if (i >= MOST_OF_A_PRODUCT &&
		    !strncmp(files[i]->d_name, files[i - MOST_OF_A_PRODUCT]->d_name,
			     PRODUCT_LENGTH))
			continue;
		path = alloc_printf("%s/%s", folder, files[i]->d_name);
		add_backup(library, &seals, path);
		free(path);
	}
	for (int i = 0; i < count; i++)
		free(files[i]);
	free(files);
	free(seals.ids);
	free(folder);
}

struct library *known_good_open(const char *state_folder, struct catalogue *catalogue)
{
	return library_open(state_folder, catalogue, add_backups);
}
