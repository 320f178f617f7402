// SPDX-License-Identifier: MIT
#include "station/attempt-facts.h"

#include <stdlib.h>

#include "base/alloc.h"
#include "base/text.h"

void attempt_facts_take(struct attempt_facts *facts, char *item)
{
	facts->items = alloc_resize(facts->items, (facts->count + 2) * sizeof(*facts->items));
	facts->items[facts->count++] = item;
	facts->items[facts->count] = NULL;
}

void attempt_facts_add(struct attempt_facts *facts, const char *name, const char *value)
{
	struct buf item = { 0 };

	buf_printf(&item, "EDIDFLASH_%s=", name);
	text_add_safe(&item, value ? value : "", false);
	attempt_facts_take(facts, item.data);
}

void attempt_facts_free(struct attempt_facts *facts)
{
	while (facts->count)
		free(facts->items[--facts->count]);
	free(facts->items);
	facts->items = NULL;
}
