// SPDX-License-Identifier: MIT
#include "override/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"

static const char *record_path(const struct connector *connector, char path[static PATH_MAX])
{
	return steps_place(path, "/run/edidflash-override.%s-%s", connector->card, connector->name);
}

bool temporary_is_set(const struct connector *connector)
{
	char record[PATH_MAX];

	return !access(record_path(connector, record), F_OK);
}

bool temporary_is_active(const struct connector *connector)
{
	char *path = connector_debugfs_path(connector, "edid_override");
	bool hidden = access(path, R_OK) != 0;

	free(path);
	return hidden ? temporary_is_set(connector)
		      : connector_override(connector) == CONNECTOR_DEBUGFS;
}

/* Find out before anything is changed. A dry run needs no permission. */
static int check_debugfs(const struct steps *steps, const char *path)
{
	int code = EPERM;

	if (!connector_debugfs_is_locked()) {
		int fd = open(path, O_WRONLY | O_CLOEXEC);

		code = fd < 0 ? errno : 0;
		if (fd >= 0)
			close(fd);
	}
	if (code == EPERM)
		return error_set(steps->err, STATUS_REFUSED, CAUSE_LOCKDOWN,
				 "the kernel's lockdown, which Secure Boot turns on, forbids an "
				 "override until the next boot. It allows one with --persist");
	if (code == ENOENT)
		return error_set(steps->err, STATUS_BUS, CAUSE_OVERRIDE_FAILED,
				 "there is no %s. Use --persist, or mount debugfs:\n"
				 "  sudo mount -t debugfs none /sys/kernel/debug",
				 path);
	if (code == EACCES && !steps->dry_run)
		return error_set(steps->err, STATUS_BUS, CAUSE_NO_PERMISSION,
				 "no permission to open %s. Use sudo", path);
	return 0;
}

void temporary_set(struct steps *steps, const struct connector *connector,
		   const struct edid_image *image)
{
	char *path = connector_debugfs_path(connector, "edid_override");
	bool first = !temporary_is_set(connector);
	struct buf displaced = { 0 };
	char record[PATH_MAX];

	record_path(connector, record);
	if (!check_debugfs(steps, path) && first) {
		if (!connector_debugfs_edid(connector, &displaced))
			buf_clear(&displaced);
		steps_install(steps, record, displaced.data, displaced.size, 0644);
	}
	steps_send(steps, path, image->data, image->size, "the image");
	if (steps->err->status && first)
		unlink(record);
	buf_free(&displaced);
	free(path);
}

void temporary_unset(struct steps *steps, const struct connector *connector)
{
	char *path = connector_debugfs_path(connector, "edid_override");
	struct buf displaced = { 0 };
	char record[PATH_MAX];

	if (!file_read(record_path(connector, record), EDID_MAX_SIZE, &displaced,
		       &(struct error){ 0 }) &&
	    !steps->err->status && !check_debugfs(steps, path)) {
		if (displaced.size)
			steps_send(steps, path, displaced.data, displaced.size,
				   "the earlier override");
		else
			steps_tell(steps, path, "reset");
		steps_remove(steps, record);
	}
	buf_free(&displaced);
	free(path);
}
