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
#include <time.h>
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

static int write_failure(const struct file_writer *writer, int code, struct error *err)
{
	return error_input(err, "cannot write %s: %s", writer->path, strerror(code));
}

static void release(struct file_writer *writer)
{
	if (writer->temporary)
		unlink(writer->temporary);
	free(writer->temporary);
	free(writer->path);
	*writer = (struct file_writer){ .fd = -1 };
}

int file_begin(struct file_writer *writer, const char *path, struct error *err)
{
	struct stat st;
	bool exists = !stat(path, &st);
	char *real = exists && S_ISREG(st.st_mode) ? realpath(path, NULL) : NULL;

	if (exists && is_hardware(&st))
		return error_input(
			err, "%s is a device, not a file; chips are written with --write", path);
	*writer = (struct file_writer){ .path = real ? real : alloc_string(path) };
	if (exists && !S_ISREG(st.st_mode)) {
		writer->fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
	} else {
		char *folder = file_folder(writer->path);
		struct timespec now;

		clock_gettime(CLOCK_REALTIME, &now);
		writer->temporary = alloc_printf("%s/.edidflash-%d-%lld.tmp", folder, (int)gettid(),
						 (long long)now.tv_nsec);
		writer->fd = open(writer->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
		free(folder);
	}
	if (writer->fd < 0) {
		write_failure(writer, errno, err);
		release(writer);
		return STATUS_INPUT;
	}
	if (exists && writer->temporary)
		fchmod(writer->fd, st.st_mode & 0777);
	return 0;
}

void file_write(struct file_writer *writer, const void *data, size_t size)
{
	for (size_t done = 0; done < size && !writer->code;) {
		ssize_t more = write(writer->fd, (const char *)data + done, size - done);

		if (more < 0)
			writer->code = errno;
		else
			done += (size_t)more;
	}
}

int file_commit(struct file_writer *writer, struct error *err)
{
	int code = writer->code;
	int status;

	if (!code && writer->temporary && fsync(writer->fd))
		code = errno;
	if (close(writer->fd) && !code)
		code = errno;
	if (!code && writer->temporary)
		code = rename(writer->temporary, writer->path) ? errno
							       : sync_folder_of(writer->path);
	status = code ? write_failure(writer, code, err) : 0;
	release(writer);
	return status;
}

void file_abandon(struct file_writer *writer)
{
	close(writer->fd);
	release(writer);
}

int file_replace(const char *path, const void *data, size_t size, struct error *err)
{
	struct file_writer writer;

	if (file_begin(&writer, path, err))
		return err->status;
	file_write(&writer, data, size);
	return file_commit(&writer, err);
}

/* A link could lead to a file of the system's, so neither kind is followed. */
void file_give_to_folder_owner(const char *path)
{
	int fd = geteuid() ? -1 : open(path, O_PATH | O_NOFOLLOW | O_CLOEXEC);
	struct stat above;
	struct stat st;
	char *folder;

	if (fd < 0)
		return;
	folder = file_folder(path);
	if (!fstat(fd, &st) && !st.st_uid && !stat(folder, &above) && above.st_uid &&
	    (S_ISDIR(st.st_mode) || (S_ISREG(st.st_mode) && st.st_nlink == 1)))
		(void)!fchownat(fd, "", above.st_uid, above.st_gid, AT_EMPTY_PATH);
	free(folder);
	close(fd);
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
		if (!mkdir(partial, 0777)) {
			file_give_to_folder_owner(partial);
			code = sync_folder_of(partial);
		} else if (errno != EEXIST) {
			code = errno;
		}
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
