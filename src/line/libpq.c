// SPDX-License-Identifier: MIT
#include "line/libpq.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>

#include "base/text.h"

static struct libpq functions;
static char failure[256];

const struct libpq *const pq = &functions;

static void *find(void *library, const char *name)
{
	void *function = dlsym(library, name);

	if (!function)
		TEXT_COPY(failure, dlerror());
	return function;
}

static void load(void)
{
	void *library = dlopen("libpq.so.5", RTLD_NOW | RTLD_LOCAL);

	if (!library) {
		TEXT_COPY(failure, dlerror());
		return;
	}
#define FIND(name) functions.name = find(library, "PQ" #name);
	LIBPQ_FUNCTIONS(FIND)
}

int libpq_load(struct error *err)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, load);
	return *failure ? error_input(err, "a line needs libpq (Debian: libpq5): %s", failure) : 0;
}
