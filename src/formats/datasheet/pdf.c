// SPDX-License-Identifier: MIT
#include "formats/datasheet/pdf.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"

#define MAX_MEMORY ((rlim_t)2 << 30)

/* The user and the group that own nothing. */
#define NOBODY 65534

/* As a shell exits when it cannot start a program. pdftotext's own codes are 1 to 3, and 99. */
#define EXIT_NOT_STARTED 127

enum outcome {
	OUTCOME_ENDED,
	OUTCOME_TOO_SLOW,
	OUTCOME_TOO_LONG,
};

/* Root in a container may have no other user to become, and has nothing to drop then. */
static bool drop_privileges(void)
{
	if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))
		return false;
	if (getuid() && geteuid())
		return true;
	if (!setgroups(0, NULL) && !setresgid(NOBODY, NOBODY, NOBODY) &&
	    !setresuid(NOBODY, NOBODY, NOBODY))
		return true;
	return errno == EPERM || errno == EINVAL;
}

/* Runs in the child. The parent may have threads, so nothing here may allocate or take a lock. */
static _Noreturn void become_pdftotext(int input, int output, unsigned int seconds)
{
	/* -nodiag leaves out slanted watermarks, whose letters would land among the values. */
	static char *const arguments[] = { "pdftotext", "-layout", "-nodiag", "-", "-", NULL };
	static char *const environment[] = { "PATH=/usr/local/bin:/usr/bin:/bin", NULL };
	int null = open("/dev/null", O_WRONLY);
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setpgid(0, 0);
	if (dup2(input, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 ||
	    dup2(null, STDERR_FILENO) < 0 || !drop_privileges())
		_exit(EXIT_NOT_STARTED);
	/* Our own files close on exec; these are any that the caller's shell left open. */
	for (int fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
		close(fd);
	/* These two end it even if the parent is gone, or has stopped reading. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	alarm(seconds + 1);
	setrlimit(RLIMIT_CORE, &(struct rlimit){ 0, 0 });
	setrlimit(RLIMIT_AS, &(struct rlimit){ MAX_MEMORY, MAX_MEMORY });
	execvpe(arguments[0], arguments, environment);
	_exit(EXIT_NOT_STARTED);
}

static enum outcome collect(int output, unsigned int seconds, struct buf *text)
{
	int64_t deadline = clock_now() + MILLISECONDS(seconds * 1000);

	for (int64_t now; (now = clock_now()) < deadline;) {
		struct pollfd ready = { .fd = output, .events = POLLIN };
		char chunk[16384];
		ssize_t size;

		if (poll(&ready, 1, (int)((deadline - now) / 1000) + 1) <= 0)
			continue;
		size = read(output, chunk, sizeof(chunk));
		if (size <= 0)
			return OUTCOME_ENDED;
		buf_add(text, chunk, (size_t)size);
		if (text->size > PDF_MAX_TEXT)
			return OUTCOME_TOO_LONG;
	}
	return OUTCOME_TOO_SLOW;
}

static int judge(enum outcome outcome, int status, unsigned int seconds, const struct buf *text,
		 struct error *err)
{
	if (outcome == OUTCOME_TOO_SLOW)
		return error_input(err,
				   "pdftotext did not finish this PDF in %u s; give only the "
				   "pages with the EDID table",
				   seconds);
	if (outcome == OUTCOME_TOO_LONG)
		return error_input(err,
				   "this PDF has more than %zu MiB of text; give only the "
				   "pages with the EDID table",
				   PDF_MAX_TEXT >> 20);
	if (WIFSIGNALED(status))
		return error_input(err, "pdftotext was ended by signal %d while it read this PDF",
				   WTERMSIG(status));
	if (WEXITSTATUS(status) == EXIT_NOT_STARTED)
		return error_input(err, "this is a PDF, and reading one takes the program "
					"pdftotext: install the package poppler-utils");
	if (WEXITSTATUS(status))
		return error_input(err,
				   "pdftotext cannot read this PDF (exit code %d): it may be "
				   "damaged, or need a password",
				   WEXITSTATUS(status));
	if (strspn(buf_text(text), " \n\f") == text->size)
		return error_input(err, "this PDF has no text, so it is probably a scan; text in "
					"pictures cannot be read");
	return STATUS_OK;
}

/* A file in memory: the child needs no right to the user's file, and no pipe has to be fed. */
static int memory_file(const void *data, size_t size)
{
	int fd = memfd_create("pdf", MFD_CLOEXEC);

	if (fd >= 0 && pwrite(fd, data, size, 0) != (ssize_t)size) {
		close(fd);
		return -1;
	}
	return fd;
}

static int cannot_start(struct error *err)
{
	return error_input(err, "cannot start pdftotext: %s", strerror(errno));
}

static int run(int input, unsigned int seconds, struct buf *text, struct error *err)
{
	enum outcome outcome;
	int status = 0;
	int output[2];
	pid_t child;

	if (pipe2(output, O_CLOEXEC))
		return cannot_start(err);
	child = fork();
	if (!child)
		become_pdftotext(input, output[1], seconds);
	close(output[1]);
	if (child < 0) {
		close(output[0]);
		return cannot_start(err);
	}
	outcome = collect(output[0], seconds, text);
	if (outcome != OUTCOME_ENDED)
		kill(-child, SIGKILL);
	close(output[0]);
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		continue;
	return judge(outcome, status, seconds, text, err);
}

int pdf_to_text(const void *data, size_t size, unsigned int seconds, struct buf *text,
		struct error *err)
{
	int input = memory_file(data, size);
	int status;

	if (input < 0)
		return cannot_start(err);
	status = run(input, seconds, text, err);
	close(input);
	return status;
}
