// SPDX-License-Identifier: MIT
#include "station/hooks/hook.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"

#define fail(...) error_set(err, STATUS_REFUSED, CAUSE_HOOK, __VA_ARGS__)

/* In a process group of its own, so that the time limit also ends what it started. */
static int spawn(char *const argv[], char *const environment[], pid_t *pid)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;
	int code;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
	posix_spawnattr_init(&attributes);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
						      POSIX_SPAWN_SETPGROUP);
	code = posix_spawn(pid, argv[0], &files, &attributes, argv, environment);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
	return code;
}

int hook_start(struct hook *hook, enum hook_kind kind, char *const argv[], unsigned int timeout_ms,
	       struct facts *facts, struct error *err)
{
	static const char *const inherited[] = { "PATH", "HOME", "LANG", "TZ" };
	int code;

	*hook = (struct hook){ 0, config_hook_names[kind], clock_now(), timeout_ms };
	if (!argv)
		return 0;
	facts_add(facts, "HOOK", hook->name);
	for (size_t i = 0; i < ARRAY_SIZE(inherited); i++)
		if (getenv(inherited[i]))
			facts_take(facts,
				   alloc_printf("%s=%s", inherited[i], getenv(inherited[i])));
	code = spawn(argv, facts->items, &hook->pid);
	if (code)
		hook->pid = 0;
	return code ? fail("the %s hook could not be started: %s", hook->name, strerror(code)) : 0;
}

int hook_check(struct hook *hook, struct error *err)
{
	pid_t pid = hook->pid;
	int outcome = 0;
	bool running = pid && !waitpid(pid, &outcome, WNOHANG);

	if (running && clock_now() - hook->started <= MILLISECONDS(hook->timeout_ms))
		return 0;
	hook->pid = 0;
	if (running) {
		kill(-pid, SIGKILL);
		waitpid(pid, NULL, 0);
		return fail("the %s hook took longer than %g s and was ended", hook->name,
			    hook->timeout_ms / 1000.0);
	}
	if (WIFSIGNALED(outcome))
		return fail("the %s hook was ended by signal %d", hook->name, WTERMSIG(outcome));
	return WEXITSTATUS(outcome)
		       ? fail("the %s hook exited with %d", hook->name, WEXITSTATUS(outcome))
		       : 0;
}

int hook_wait(struct hook *hook, struct error *err)
{
	int status;

	while (!(status = hook_check(hook, err)) && hook->pid)
		clock_sleep(clock_now() - hook->started < MILLISECONDS(100) ? 500
									    : MILLISECONDS(10));
	return status;
}
