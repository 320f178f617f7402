// SPDX-License-Identifier: MIT
/*
 * A pattern for a panel's serial text, such as AB{yy}{ww}-{n:6}. The fields in braces are parts of
 * the date and the serial number; everything else stands for itself.
 */
#ifndef EDIDFLASH_STATION_CONFIG_SERIAL_TEXT_H
#define EDIDFLASH_STATION_CONFIG_SERIAL_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#include "base/buf.h"
#include "base/error.h"

/* Refuse a pattern that is malformed, has no number, or is too long for a number up to `last`. */
int serial_text_check(const char *pattern, uint32_t last, struct error *err);

/* The rest take a pattern that has been checked. */
void serial_text_format(const char *pattern, uint32_t number, const struct tm *date,
			struct buf *out);

/* Whether the pattern gives this text for the number, on whichever day. */
bool serial_text_matches(const char *pattern, uint32_t number, const char *text);

bool serial_text_has_date(const char *pattern);

/* Week 1 is 1 to 7 January, so that week and year never disagree. */
unsigned int serial_text_week(const struct tm *date);

#endif
