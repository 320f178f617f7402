// SPDX-License-Identifier: MIT
#include "base/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/alloc.h"

void findings_add(struct findings *list, enum finding_level level, const char *format, ...)
{
	char text[1024];
	va_list args;

	if (!list)
		return;
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	*ARRAY_ADD(list->items, list->count) = (struct finding){ level, alloc_string(text) };
}

const char *findings_first(const struct findings *list, enum finding_level level)
{
	for (size_t i = 0; i < list->count; i++)
		if (list->items[i].level == level)
			return list->items[i].text;
	return NULL;
}

const char *findings_level_name(enum finding_level level)
{
	static const char *const names[] = { "note", "warning", "error" };

	return names[level];
}

void findings_free(struct findings *list)
{
	for (size_t i = 0; i < list->count; i++)
		free(list->items[i].text);
	free(list->items);
	*list = (struct findings){ 0 };
}
