// SPDX-License-Identifier: MIT
#include "store/originals/backup.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "edid/contents.h"
#include "edid/summary.h"

#define SYSTEM_FOLDER "/var/lib/edidflash"
#define SUBFOLDER "backups"

char *state_folder(const char *option)
{
	const char *chosen = option ? option : getenv("EDIDFLASH_STATE_DIR");
	char *own;

	if (chosen && *chosen)
		return alloc_string(chosen);
	own = geteuid() ? file_xdg_folder("XDG_STATE_HOME", ".local/state") : NULL;
	return own ? own : alloc_string(SYSTEM_FOLDER);
}

int state_folder_prepare(const char *folder, struct error *err)
{
	char *backups = alloc_printf("%s/" SUBFOLDER, folder);
	int status = file_make_folder(backups, err);

	if (!status && access(folder, W_OK))
		status = error_input(err, "cannot write in the state folder %s: %s", folder,
				     strerror(errno));
	free(backups);
	return status;
}

/* FNV-1a. It only spreads names: a file is compared before it is shared. */
static uint64_t hash(const struct edid_image *image)
{
	uint64_t value = 0xcbf29ce484222325;

	for (size_t i = 0; i < image->size; i++)
		value = (value ^ image->data[i]) * 0x100000001b3;
	return value;
}

/* Only letters and digits of the chip's own reach the file name. */
static char *make_name(const uint8_t block[static 128], uint64_t number)
{
	struct edid_summary summary;

	if (!edid_recognisable(block))
		return alloc_printf(SUBFOLDER "/%s-%016" PRIx64 ".bin",
				    edid_contents_name(edid_contents(block)), number);
	edid_summarise(block, &summary);
	for (char *p = summary.vendor; *p; p++)
		if (*p < 'A' || *p > 'Z')
			*p = '_';
	return alloc_printf(SUBFOLDER "/%s%04X-%016" PRIx64 ".bin", summary.vendor, summary.product,
			    number);
}

static bool holds_other_bytes(const char *path, const struct edid_image *image)
{
	struct buf held = { 0 };
	struct error err;
	bool other = !access(path, F_OK) &&
		     (file_read(path, EDID_MAX_SIZE, &held, &err) || held.size != image->size ||
		      memcmp(buf_text(&held), image->data, held.size) != 0);

	buf_free(&held);
	return other;
}

int backup_save(const char *folder, const struct edid_image *image, const uint8_t base[static 128],
		char **name, struct error *err)
{
	int status = state_folder_prepare(folder, err);
	uint64_t number = hash(image);
	char *path = NULL;

	*name = NULL;
	do {
		free(*name);
		free(path);
		*name = make_name(base, number++);
		path = alloc_printf("%s/%s", folder, *name);
	} while (holds_other_bytes(path, image));
	/* Written even if it is there: whoever wrote it may have died before it was durable. */
	if (!status)
		status = file_replace(path, image->data, image->size, err);
	free(path);
	return status;
}
