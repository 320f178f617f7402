// SPDX-License-Identifier: MIT
#include "discover/sysfs.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"

#define DEVICES "/sys/devices/"

static const char *join(const char *folder, const char *name, char path[static PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s/%s", folder, name);
	return path;
}

char *sysfs_read(const char *folder, const char *name, char text[static SYSFS_TEXT])
{
	char path[PATH_MAX];
	int fd = open(join(folder, name, path), O_RDONLY | O_CLOEXEC);
	ssize_t length = fd < 0 ? 0 : read(fd, text, SYSFS_TEXT - 1);

	if (fd >= 0)
		close(fd);
	text[length > 0 ? length : 0] = '\0';
	text[strcspn(text, "\n")] = '\0';
	return text;
}

bool sysfs_has(const char *folder, const char *name)
{
	char path[PATH_MAX];

	return !access(join(folder, name, path), F_OK);
}

static char *link_target(const char *folder, const char *name, char text[static SYSFS_TEXT])
{
	char path[PATH_MAX];
	ssize_t length = readlink(join(folder, name, path), text, SYSFS_TEXT - 1);

	text[length > 0 ? length : 0] = '\0';
	return text;
}

const char *sysfs_link_name(const char *folder, const char *name, char text[static SYSFS_TEXT])
{
	const char *slash = strrchr(link_target(folder, name, text), '/');

	return slash ? slash + 1 : text;
}

bool sysfs_device(const char *list, const char *name, char path[static SYSFS_TEXT])
{
	char target[SYSFS_TEXT];
	const char *devpath = strstr(link_target(list, name, target), "/devices/");

	return devpath && snprintf(path, SYSFS_TEXT, "/sys%s", devpath) < SYSFS_TEXT;
}

bool sysfs_to_parent(char *path)
{
	char *slash = strrchr(path, '/');

	if (!slash || (size_t)(slash - path) < strlen(DEVICES))
		return false;
	*slash = '\0';
	return true;
}

int sysfs_bus_number(const char *name)
{
	uint64_t number;

	return text_starts(name, "i2c-") && text_to_number(name + 4, INT_MAX, &number) ? (int)number
										       : -1;
}
