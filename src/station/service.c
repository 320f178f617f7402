// SPDX-License-Identifier: MIT
#include "station/service.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"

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

void service_open(struct service *service)
{
	void *library = dlopen("libsystemd.so.0", RTLD_NOW | RTLD_NODELETE);

	*service = (struct service){ .stderr_is_journal = stderr_is_journal() };
	pthread_mutex_init(&service->sending, NULL);
	if (!library)
		return;
	*(void **)&service->notify = dlsym(library, "sd_notify");
	*(void **)&service->watchdog_enabled = dlsym(library, "sd_watchdog_enabled");
	*(void **)&service->journal_sendv = dlsym(library, "sd_journal_sendv");
	dlclose(library);
}

void service_notify(const struct service *service, const char *state)
{
	if (service->notify)
		service->notify(0, state);
}

int64_t service_watchdog_interval(const struct service *service)
{
	uint64_t limit = 0;

	return service->watchdog_enabled && service->watchdog_enabled(0, &limit) > 0
		       ? (int64_t)limit / 3
		       : 0;
}

bool service_journal(struct service *service, int priority, const char *message,
		     struct facts *facts)
{
	struct iovec *fields;
	int code;

	if (!service->journal_sendv)
		return false;
	facts_take(facts, alloc_printf("MESSAGE=%s", message));
	facts_take(facts, alloc_printf("PRIORITY=%d", priority));
	facts_take(facts, alloc_string("SYSLOG_IDENTIFIER=edidflash"));
	fields = alloc_zero(facts->count * sizeof(*fields));
	for (size_t i = 0; i < facts->count; i++)
		fields[i] = (struct iovec){ facts->items[i], strlen(facts->items[i]) };
	pthread_mutex_lock(&service->sending);
	code = service->journal_sendv(fields, (int)facts->count);
	pthread_mutex_unlock(&service->sending);
	free(fields);
	return code >= 0 && service->stderr_is_journal;
}
