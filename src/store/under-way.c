// SPDX-License-Identifier: MIT
#include "store/under-way.h"

#include "base/alloc.h"

static int64_t *find(const struct ledger *ledger, int64_t id)
{
	for (size_t i = 0; i < ledger->under_way_count; i++)
		if (ledger->under_way[i] == id)
			return &ledger->under_way[i];
	return NULL;
}

bool under_way_has(const struct ledger *ledger, int64_t id)
{
	return find(ledger, id);
}

void under_way_note(struct ledger *ledger, int64_t was, int64_t is)
{
	int64_t *place = find(ledger, was);

	if (place)
		*place = is;
	else if (is)
		*ARRAY_ADD(ledger->under_way, ledger->under_way_count) = is;
}
