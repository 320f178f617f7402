// SPDX-License-Identifier: MIT
/*
 * A hash index over an array that lives elsewhere. It gives the positions of the items that have a
 * hash, and the caller compares the items themselves. Zero it to begin.
 */
#ifndef EDIDFLASH_LIBRARY_LEARN_INDEX_H
#define EDIDFLASH_LIBRARY_LEARN_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct index {
	struct index_slot *slots; /* to be freed */
	size_t capacity;
	size_t count;
};

/* FNV-1a. A shelf stores such hashes, so it never changes. */
uint32_t index_hash(const void *data, size_t size);

void index_add(struct index *index, uint32_t hash, size_t position);

/* Give the next position with this hash. *probes is the search's state, and begins as 0. */
bool index_next(const struct index *index, uint32_t hash, size_t *probes, size_t *position);

#endif
