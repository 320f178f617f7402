// SPDX-License-Identifier: MIT
#include "library/learn/index.h"

#include <stdlib.h>

#include "base/alloc.h"

#define FIRST_CAPACITY 64

struct index_slot {
	uint32_t hash;
	uint32_t number; /* the position plus one; 0 in an empty slot */
};

uint32_t index_hash(const void *data, size_t size)
{
	const uint8_t *bytes = data;
	uint32_t hash = 0x811c9dc5;

	for (size_t i = 0; i < size; i++)
		hash = (hash ^ bytes[i]) * 0x01000193;
	return hash;
}

static struct index_slot *slot_at(const struct index *index, uint32_t hash, size_t probes)
{
	return &index->slots[(hash + probes) & (index->capacity - 1)];
}

static void place(const struct index *index, struct index_slot slot)
{
	size_t probes = 0;

	while (slot_at(index, slot.hash, probes)->number)
		probes++;
	*slot_at(index, slot.hash, probes) = slot;
}

static void grow(struct index *index)
{
	struct index old = *index;

	index->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
	index->slots = alloc_zero(index->capacity * sizeof(*index->slots));
	for (size_t i = 0; i < old.capacity; i++)
		if (old.slots[i].number)
			place(index, old.slots[i]);
	free(old.slots);
}

void index_add(struct index *index, uint32_t hash, size_t position)
{
	if (4 * index->count >= 3 * index->capacity)
		grow(index);
	place(index, (struct index_slot){ hash, (uint32_t)position + 1 });
	index->count++;
}

bool index_next(const struct index *index, uint32_t hash, size_t *probes, size_t *position)
{
	while (index->count) {
		const struct index_slot *slot = slot_at(index, hash, (*probes)++);

		if (!slot->number)
			break;
		*position = slot->number - 1;
		if (slot->hash == hash)
			return true;
	}
	return false;
}
