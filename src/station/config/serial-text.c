// SPDX-License-Identifier: MIT
#include "station/config/serial-text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "edid/image.h"

/* Without a date, this stands for each of its digits. A checked pattern cannot hold it. */
#define ANY_DIGIT '\001'

enum field {
	YEAR,
	SHORT_YEAR,
	MONTH,
	DAY,
	WEEK,
	DATE_FIELDS
};

static const char *const date_fields[DATE_FIELDS] = { "{yyyy}", "{yy}", "{mm}", "{dd}", "{ww}" };

unsigned int serial_text_week(const struct tm *date)
{
	return (unsigned int)date->tm_yday / 7 + 1;
}

static int value_of(enum field field, const struct tm *date)
{
	const int values[DATE_FIELDS] = { date->tm_year + 1900, date->tm_year % 100,
					  date->tm_mon + 1, date->tm_mday,
					  (int)serial_text_week(date) };

	return values[field];
}

/* These two return the length of the field at the start of the text, or 0 if there is none. */
static size_t add_date_field(const char *text, const struct tm *date, struct buf *out)
{
	for (int field = 0; field < DATE_FIELDS; field++) {
		size_t length = strlen(date_fields[field]);
		int digits = (int)length - 2;

		if (strncasecmp(text, date_fields[field], length) != 0)
			continue;
		if (date)
			buf_printf(out, "%0*d", digits, value_of((enum field)field, date));
		while (!date && digits--)
			buf_add_char(out, ANY_DIGIT);
		return length;
	}
	return 0;
}

static size_t add_number_field(const char *text, uint32_t number, struct buf *out)
{
	const char *end = text + 2;
	int width = 0;

	if (strncasecmp(text, "{n", 2) != 0)
		return 0;
	if (*end == ':' && isdigit((unsigned char)end[1]))
		for (end++; isdigit((unsigned char)*end) && width < 100; end++)
			width = 10 * width + *end - '0';
	if (*end != '}')
		return 0;
	buf_printf(out, "%0*u", width, number);
	return (size_t)(end + 1 - text);
}

/* Returns where the pattern is malformed, or NULL. */
static const char *expand(const char *pattern, uint32_t number, const struct tm *date,
			  struct buf *out)
{
	for (size_t length; *pattern; pattern += length) {
		length =
			add_date_field(pattern, date, out) + add_number_field(pattern, number, out);
		if (length)
			continue;
		if (*pattern < ' ' || *pattern > '~' || strchr("{}", *pattern))
			return pattern;
		buf_add_char(out, *pattern);
		length = 1;
	}
	return NULL;
}

int serial_text_check(const char *pattern, uint32_t last, struct error *err)
{
	struct buf longest = { 0 };
	const char *fault = expand(pattern, last, NULL, &longest);
	int status = 0;

	if (fault)
		status = error_input(err,
				     "serial-text: cannot read \"%.20s\"; a pattern has ASCII "
				     "text, and {n}, {n:DIGITS}, {yyyy}, {yy}, {mm}, {dd} or {ww}",
				     fault);
	else if (!strcasestr(pattern, "{n"))
		status = error_input(err, "serial-text needs the number, as {n} or {n:DIGITS}, or "
					  "all panels would get the same text");
	else if (longest.size > EDID_TEXT_SIZE)
		status = error_input(err,
				     "serial-text has %zu characters for the number %u, and an "
				     "EDID has room for %d",
				     longest.size, last, EDID_TEXT_SIZE);
	else if (pattern[strlen(pattern) - 1] == ' ')
		status = error_input(err,
				     "serial-text ends in a space, which an EDID does not keep");
	buf_free(&longest);
	return status;
}

void serial_text_format(const char *pattern, uint32_t number, const struct tm *date,
			struct buf *out)
{
	expand(pattern, number, date, out);
}

bool serial_text_matches(const char *pattern, uint32_t number, const char *text)
{
	struct buf shape = { 0 };
	bool matches;

	expand(pattern, number, NULL, &shape);
	matches = shape.size == strlen(text);
	for (size_t i = 0; matches && i < shape.size; i++)
		matches = shape.data[i] == ANY_DIGIT ? isdigit((unsigned char)text[i])
						     : shape.data[i] == text[i];
	buf_free(&shape);
	return matches;
}

bool serial_text_has_date(const char *pattern)
{
	for (int field = 0; field < DATE_FIELDS; field++)
		if (strcasestr(pattern, date_fields[field]))
			return true;
	return false;
}
