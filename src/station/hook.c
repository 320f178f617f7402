// SPDX-License-Identifier: MIT
#include "station/hook.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"

#define fail(...) error_set(err, STATUS_REFUSED, "hook", __VA_ARGS__)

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

int hook_run(const struct slot_config *slot, enum hook_kind kind, struct attempt_facts *facts,
	     struct error *err)
{
	static const char *const inherited[] = { "PATH", "HOME", "LANG", "TZ" };
	const char *name = config_hook_names[kind];
	int64_t started = clock_now();
	int outcome = 0;
	pid_t pid;
	int code;

	if (!slot->hooks[kind])
		return 0;
	attempt_facts_add(facts, "HOOK", name);
	for (size_t i = 0; i < ARRAY_SIZE(inherited); i++)
		if (getenv(inherited[i]))
			attempt_facts_take(
				facts, alloc_printf("%s=%s", inherited[i], getenv(inherited[i])));
	code = spawn(slot->hooks[kind], facts->items, &pid);
	if (code)
		return fail("the %s hook could not be started: %s", name, strerror(code));
	while (!waitpid(pid, &outcome, WNOHANG)) {
		int64_t waited = clock_now() - started;

		if (waited > MILLISECONDS(slot->hook_timeout_ms)) {
			kill(-pid, SIGKILL);
			waitpid(pid, NULL, 0);
			return fail("the %s hook took longer than %g s and was ended", name,
				    slot->hook_timeout_ms / 1000.0);
		}
		clock_sleep(waited < MILLISECONDS(100) ? 500 : MILLISECONDS(10));
	}
	if (WIFSIGNALED(outcome))
		return fail("the %s hook was ended by signal %d", name, WTERMSIG(outcome));
	return WEXITSTATUS(outcome) ? fail("the %s hook exited with %d", name, WEXITSTATUS(outcome))
				    : 0;
}
