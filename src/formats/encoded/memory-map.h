// SPDX-License-Identifier: MIT
/*
 * The memory that a file of addressed records describes. The records may come in any order and
 * leave gaps, as in firmware. A piece is a run of bytes from successive records; pieces that touch
 * make a stretch, and each stretch is searched for EDIDs.
 */
#ifndef EDIDFLASH_FORMATS_ENCODED_MEMORY_MAP_H
#define EDIDFLASH_FORMATS_ENCODED_MEMORY_MAP_H

#include "base/buf.h"
#include "formats/candidates.h"

/* Set form, and zero the rest. */
struct memory_map {
	const char *form; /* what a record is called in messages */
	struct buf bytes;
	struct memory_piece *pieces;
	size_t count;
	size_t pieces_ever; /* it outlasts memory_map_split(), to bound the time for one input */
	char fault[160];
	size_t fault_line;
};

void memory_map_add(struct memory_map *map, uint64_t address, const uint8_t *data, size_t size,
		    size_t line);

/* Refuse the whole memory. The first fault is the one that is told, after its line. */
void memory_map_fail(struct memory_map *map, size_t line, const char *format, ...) PRINTF_LIKE(3);

/* Add what the memory holds, or its fault, to the candidates, and empty the map. */
void memory_map_split(struct memory_map *map, struct candidates *found);

#endif
