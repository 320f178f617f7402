// SPDX-License-Identifier: MIT
/*
 * Failures as values. A function that can fail returns a status, which is also the program's exit
 * code, and fills in a struct error with the cause and a message for a person.
 */
#ifndef EDIDFLASH_BASE_ERROR_H
#define EDIDFLASH_BASE_ERROR_H

#include "base/cause.h"

enum status {
	STATUS_OK = 0,
	STATUS_DIFFERENT = 1, /* a comparison or check found something */
	STATUS_INPUT = 2,     /* bad usage or input, or the state folder cannot be written */
	STATUS_BUS = 3,       /* no bus, answer, permission or trustworthy read */
	STATUS_REFUSED = 4,   /* a guard refused, or the image does not fit */
	STATUS_PROTECTED = 5,
	STATUS_ROLLED_BACK = 6,
	STATUS_BROKEN = 7, /* the write and the roll-back both failed */
};

struct error {
	enum status status;
	enum cause cause;
	char text[2048];
};

#define PRINTF_LIKE(n) __attribute__((format(printf, n, (n) + 1)))

void error_format(struct error *err, enum status status, enum cause cause, const char *format, ...)
	PRINTF_LIKE(4);

/* Fill in err and yield its status, so that a failure is one return statement. */
#define error_set(err, status, cause, ...)                                                         \
	(error_format(err, status, cause, __VA_ARGS__), (int)(status))
#define error_input(err, ...) error_set(err, STATUS_INPUT, CAUSE_INPUT, __VA_ARGS__)

/* Put "WHERE: " before the text, or more text after it. Both return the status. */
int error_prefix(struct error *err, const char *format, ...) PRINTF_LIKE(2);
int error_append(struct error *err, const char *format, ...) PRINTF_LIKE(2);

#endif
