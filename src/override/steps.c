// SPDX-License-Identifier: MIT
#include "override/steps.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

const char *steps_place(char place[static PATH_MAX], const char *format, ...)
{
	const char *root = getenv("EDIDFLASH_ROOT");
	int length = snprintf(place, PATH_MAX, "%.2000s", root ? root : "");
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(place + length, (size_t)(PATH_MAX - length), format, arguments);
	va_end(arguments);
	return place;
}

/* Record a step; returns whether to take it. */
static bool begin(struct steps *steps, const char *verb, const char *object)
{
	if (steps->err->status)
		return false;
	findings_add(&steps->taken, FINDING_NOTE, "%s %s", verb, object);
	return !steps->dry_run;
}

/* Take the last step off the record, and make it the error. */
static void fail(struct steps *steps, int code, const char *reason)
{
	char *step = steps->taken.items[--steps->taken.count].text;

	if (code == EACCES || code == EPERM)
		error_format(steps->err, STATUS_BUS, CAUSE_NO_PERMISSION,
			     "no permission to %s. Use sudo", step);
	else
		error_format(steps->err, STATUS_INPUT, CAUSE_OVERRIDE_FAILED, "cannot %s: %s", step,
			     reason ? reason : strerror(code));
	free(step);
}

/* Why the nearest folder above a path that exists cannot be written, or 0. */
static int folder_refusal(const char *path)
{
	char *folder = file_folder(path);
	int code;

	while ((code = eaccess(folder, W_OK) ? errno : 0) == ENOENT && strlen(folder) > 1) {
		char *parent = file_folder(folder);

		free(folder);
		folder = parent;
	}
	free(folder);
	return code;
}

void steps_install(struct steps *steps, const char *path, const void *data, size_t size,
		   mode_t mode)
{
	struct error why;
	char *folder;
	mode_t mask;

	if (!begin(steps, "install", path))
		return;
	folder = file_folder(path);
	/* Whatever root's umask is, --list must see these files for any user. */
	mask = umask(022);
	if (file_make_folder(folder, &why) || file_replace(path, data, size, &why))
		fail(steps, folder_refusal(path), why.text);
	else if (chmod(path, mode))
		fail(steps, errno, NULL);
	umask(mask);
	free(folder);
}

void steps_remove(struct steps *steps, const char *path)
{
	if (!access(path, F_OK) && begin(steps, "remove", path) && remove(path) &&
	    errno != ENOTEMPTY)
		fail(steps, errno, NULL);
}

void steps_send(struct steps *steps, const char *path, const void *data, size_t size,
		const char *what)
{
	struct buf verb = { 0 };

	buf_printf(&verb, "write %s to", what);
	if (begin(steps, buf_text(&verb), path)) {
		int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);

		if (fd < 0 || write(fd, data, size) < 0)
			fail(steps, errno, NULL);
		if (fd >= 0)
			close(fd);
	}
	buf_free(&verb);
}

/* sysfs ignores a write of no bytes, so an empty text is sent as its NUL. */
void steps_tell(struct steps *steps, const char *path, const char *text)
{
	struct buf quoted = { 0 };

	buf_printf(&quoted, "\"%s\"", text);
	steps_send(steps, path, text, *text ? strlen(text) : 1, buf_text(&quoted));
	buf_free(&quoted);
}

static void run(struct steps *steps, const char *const argv[])
{
	posix_spawn_file_actions_t files;
	int status = 0;
	pid_t pid;
	int code;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
	code = posix_spawn(&pid, argv[0], &files, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&files);
	if (code)
		fail(steps, code, NULL);
	else if (waitpid(pid, &status, 0) < 0 || status)
		fail(steps, 0, "it failed. Run it again once its complaint is settled");
}

void steps_run(struct steps *steps, const char *const argv[])
{
	struct buf command = { 0 };

	buf_add_text(&command, argv[0]);
	for (size_t i = 1; argv[i]; i++)
		buf_printf(&command, " %s", argv[i]);
	if (begin(steps, "run", buf_text(&command)))
		run(steps, argv);
	buf_free(&command);
}
