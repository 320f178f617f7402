// SPDX-License-Identifier: MIT
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_format(struct error *err, enum status status, enum cause cause, const char *format, ...)
{
	va_list args;

	err->status = status;
	err->cause = cause;
	va_start(args, format);
	vsnprintf(err->text, sizeof(err->text), format, args);
	va_end(args);
}

int error_prefix(struct error *err, const char *format, ...)
{
	struct error inner = *err;
	va_list args;

	/* Half the room at most, so that a long name cannot push the cause out. */
	va_start(args, format);
	vsnprintf(err->text, sizeof(err->text) / 2, format, args);
	va_end(args);
	return error_append(err, ": %s", inner.text);
}

int error_append(struct error *err, const char *format, ...)
{
	size_t used = strlen(err->text);
	va_list args;

	va_start(args, format);
	vsnprintf(err->text + used, sizeof(err->text) - used, format, args);
	va_end(args);
	return err->status;
}
