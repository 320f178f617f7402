// SPDX-License-Identifier: MIT
#include "station/service.h"

#ifdef HAVE_SYSTEMD

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>
#define SD_JOURNAL_SUPPRESS_LOCATION
#include <systemd/sd-journal.h>
#include <unistd.h>

#include "base/alloc.h"

void service_notify(const char *state)
{
	sd_notify(0, state);
}

int64_t service_watchdog_interval(void)
{
	uint64_t limit = 0;

	return sd_watchdog_enabled(0, &limit) > 0 ? (int64_t)limit / 3 : 0;
}

/* systemd.exec(5): the variable holds the stream's device and inode. */
static bool stderr_is_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	char own[48];
	struct stat st;

	if (!stream || fstat(STDERR_FILENO, &st))
		return false;
	snprintf(own, sizeof(own), "%llu:%llu", (unsigned long long)st.st_dev,
		 (unsigned long long)st.st_ino);
	return !strcmp(own, stream);
}

bool service_journal(int priority, const char *message, struct attempt_facts *facts)
{
	struct iovec *fields;
	int code;

	attempt_facts_take(facts, alloc_printf("MESSAGE=%s", message));
	attempt_facts_take(facts, alloc_printf("PRIORITY=%d", priority));
	attempt_facts_take(facts, alloc_string("SYSLOG_IDENTIFIER=edidflash"));
	fields = alloc_zero(facts->count * sizeof(*fields));
	for (size_t i = 0; i < facts->count; i++)
		fields[i] = (struct iovec){ facts->items[i], strlen(facts->items[i]) };
	code = sd_journal_sendv(fields, (int)facts->count);
	free(fields);
	return code >= 0 && stderr_is_journal();
}

#else

void service_notify(const char *state)
{
	(void)state;
}

int64_t service_watchdog_interval(void)
{
	return 0;
}

bool service_journal(int priority, const char *message, struct attempt_facts *facts)
{
	(void)priority;
	(void)message;
	(void)facts;
	return false;
}

#endif
