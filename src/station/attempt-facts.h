// SPDX-License-Identifier: MIT
/*
 * The facts about one attempt, as "EDIDFLASH_NAME=value": a hook's environment and the journal's
 * fields.
 */
#ifndef EDIDFLASH_STATION_ATTEMPT_FACTS_H
#define EDIDFLASH_STATION_ATTEMPT_FACTS_H

#include <stddef.h>

struct attempt_facts {
	char **items; /* NULL follows the last */
	size_t count;
};

/* Control characters in the value are escaped; NULL is the empty value. */
void attempt_facts_add(struct attempt_facts *facts, const char *name, const char *value);

/* Add "NAME=value" as it is. The list takes the string over. */
void attempt_facts_take(struct attempt_facts *facts, char *item);
void attempt_facts_free(struct attempt_facts *facts);

#endif
