// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <linux/major.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/alloc.h"

#define I2C_DEV_MAJOR 89 /* Documentation/admin-guide/devices.txt */

/* Treated as a file, an I2C node would move bytes on a bus past every guard. */
static bool is_hardware(const struct stat *st)
{
	return S_ISBLK(st->st_mode) ||
	       (S_ISCHR(st->st_mode) && major(st->st_rdev) == I2C_DEV_MAJOR);
}

int file_read(const char *path, size_t limit, struct buf *out, struct error *err)
{
	bool is_stdin = !strcmp(path, "-");
	const char *name = is_stdin ? "standard input" : path;
	int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	char chunk[16384];
	size_t total = 0;
	struct stat st;
	ssize_t got = 0;
	int status = 0;

	if (fd < 0 || fstat(fd, &st))
		return error_input(err, "%s: %s", name, strerror(errno));
	if (is_hardware(&st))
		status =
			error_input(err, "%s is a device, not a file; name a bus with --bus", name);
	if (S_ISREG(st.st_mode) && (size_t)st.st_size > limit)
		total = (size_t)st.st_size;
	while (!status && total <= limit && (got = read(fd, chunk, sizeof(chunk))) > 0) {
		buf_add(out, chunk, (size_t)got);
		total += (size_t)got;
	}
	if (got < 0)
		status = error_input(err, "%s: %s", name, strerror(errno));
	else if (total > limit)
		status = error_input(err, "%s is larger than the limit of %zu %s", name,
				     limit >> (limit >> 20 ? 20 : 10), limit >> 20 ? "MiB" : "KiB");
	if (!is_stdin)
		close(fd);
	return status;
}

char *file_folder(const char *path)
{
	char *copy = alloc_string(path);
	char *folder = alloc_string(dirname(copy));

	free(copy);
	return folder;
}

static int sync_folder_of(const char *path)
{
	char *folder = file_folder(path);
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	int code = 0;

	/* A drop box cannot be opened, and some file systems cannot sync a folder. */
	if (fd >= 0) {
		if (fsync(fd) && errno != EINVAL)
			code = errno;
		close(fd);
	}
	free(folder);
	return code;
}

/* Write everything and close; returns an errno value. */
static int write_and_close(int fd, const char *data, size_t size, bool sync)
{
	int code = 0;

	if (fd < 0)
		return errno;
	while (size && !code) {
		ssize_t done = write(fd, data, size);

		if (done < 0) {
			code = errno;
		} else {
			data += done;
			size -= (size_t)done;
		}
	}
	if (!code && sync && fsync(fd))
		code = errno;
	if (close(fd) && !code)
		code = errno;
	return code;
}

static int replace_regular(const char *path, const struct stat *old, const void *data, size_t size)
{
	char *folder = file_folder(path);
	char *temporary = alloc_printf("%s/.edidflash-%d.tmp", folder, (int)gettid());
	int code;
	int fd;

	unlink(temporary);
	fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	if (fd >= 0 && old)
		fchmod(fd, old->st_mode & 0777);
	code = write_and_close(fd, data, size, true);
	if (!code)
		code = rename(temporary, path) ? errno : sync_folder_of(path);
	if (code)
		unlink(temporary);
	free(temporary);
	free(folder);
	return code;
}

int file_replace(const char *path, const void *data, size_t size, struct error *err)
{
	struct stat st;
	int code;

	if (stat(path, &st)) {
		code = replace_regular(path, NULL, data, size);
	} else if (is_hardware(&st)) {
		return error_input(
			err, "%s is a device, not a file; chips are written with --write", path);
	} else if (!S_ISREG(st.st_mode)) {
		code = write_and_close(open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY), data, size,
				       false);
	} else {
		char *real = realpath(path, NULL);

		code = real ? replace_regular(real, &st, data, size) : errno;
		free(real);
	}
	return code ? error_input(err, "cannot write %s: %s", path, strerror(code)) : 0;
}

int file_make_folder(const char *path, struct error *err)
{
	char *partial = alloc_string(path);
	size_t length = strlen(path);
	int code = 0;

	for (size_t i = 1; i <= length && !code; i++) {
		if (path[i] && path[i] != '/')
			continue;
		partial[i] = '\0';
		if (!mkdir(partial, 0777))
			code = sync_folder_of(partial);
		else if (errno != EEXIST)
			code = errno;
		partial[i] = path[i];
	}
	free(partial);
	return code ? error_input(err, "cannot create %s: %s", path, strerror(code)) : 0;
}

char *file_xdg_folder(const char *variable, const char *fallback)
{
	const char *base = getenv(variable);
	const char *home = getenv("HOME");

	if (base && base[0] == '/')
		return alloc_printf("%s/edidflash", base);
	return home && home[0] ? alloc_printf("%s/%s/edidflash", home, fallback) : NULL;
}
