// SPDX-License-Identifier: MIT
#include "mode/intents/value.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

char *value_unwrap(char *value)
{
	char *closing;

	value = text_trim(value);
	closing = *value == '"' ? strchr(value + 1, '"') : NULL;
	if (!closing || closing[1])
		return value;
	*closing = '\0';
	return text_trim(value + 1);
}

bool value_is_no(const char *value)
{
	return text_choice(value,
			   (const char *const[]){ "no", "none", "off", "false", "0", NULL }) >= 0;
}

bool value_is_yes(const char *value)
{
	return text_choice(value, (const char *const[]){ "yes", "on", "true", "1", NULL }) >= 0;
}

bool value_amount(const char *value, const char *unit, double *amount)
{
	const char *rest = text_to_decimal(value + strspn(value, " "), amount);

	return rest && *amount > 0 && (!*rest || !strcasecmp(rest + strspn(rest, " "), unit));
}
