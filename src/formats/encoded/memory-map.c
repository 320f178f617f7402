// SPDX-License-Identifier: MIT
#include "formats/encoded/memory-map.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/byte-stream.h"

/* Pieces have to be sorted, so their number bounds the time. */
#define MAX_PIECES ((size_t)1 << 17)

struct memory_piece {
	uint64_t address;
	size_t at; /* in the map's bytes */
	size_t size;
	size_t line;
	size_t last_line;
};

void memory_map_fail(struct memory_map *map, size_t line, const char *format, ...)
{
	va_list args;
	int length;

	if (map->fault_line)
		return;
	map->fault_line = line;
	length = snprintf(map->fault, sizeof(map->fault), "line %zu: ", line);
	va_start(args, format);
	vsnprintf(map->fault + length, sizeof(map->fault) - (size_t)length, format, args);
	va_end(args);
}

void memory_map_add(struct memory_map *map, uint64_t address, const uint8_t *data, size_t size,
		    size_t line)
{
	struct memory_piece *piece = map->count ? &map->pieces[map->count - 1] : NULL;

	if (!size || map->fault_line)
		return;
	if (!piece || piece->address + piece->size != address) {
		if (++map->pieces_ever > MAX_PIECES) {
			memory_map_fail(map, line, "the addresses jump more than %zu times",
					MAX_PIECES);
			return;
		}
		piece = ARRAY_ADD(map->pieces, map->count);
		*piece = (struct memory_piece){ .address = address,
						.at = map->bytes.size,
						.line = line };
	}
	buf_add(&map->bytes, data, size);
	piece->size += size;
	piece->last_line = line;
}

static int by_address(const void *first, const void *second)
{
	const struct memory_piece *a = first;
	const struct memory_piece *b = second;

	return a->address != b->address ? (a->address > b->address ? 1 : -1)
					: (a->at > b->at) - (a->at < b->at);
}

/* Join the pieces from first on that touch, and return the index of the first that does not. */
static size_t join(struct memory_map *map, size_t first, struct buf *stretch, struct stream *stream)
{
	uint64_t start = map->pieces[first].address;
	size_t i = first;

	buf_clear(stretch);
	buf_add(stretch, "", 0);
	for (; i < map->count && map->pieces[i].address <= start + stretch->size; i++) {
		const struct memory_piece *piece = &map->pieces[i];
		const char *data = map->bytes.data + piece->at;
		size_t at = (size_t)(piece->address - start);
		size_t shared = stretch->size - at < piece->size ? stretch->size - at : piece->size;

		if (memcmp(stretch->data + at, data, shared) != 0)
			memory_map_fail(map, piece->line,
					"the %s for offset 0x%02" PRIx64 " contradicts another",
					map->form, piece->address);
		buf_add(stretch, data + shared, piece->size - shared);
		if (i == first || piece->line < stream->line)
			stream->line = piece->line;
		if (piece->last_line > stream->last_line)
			stream->last_line = piece->last_line;
	}
	stream->data = (const uint8_t *)stretch->data;
	stream->size = stream->known = stretch->size;
	return i;
}

static void split_stretches(struct memory_map *map, struct buf *stretch, struct candidates *found)
{
	/* Offsets count from the image's start, wherever in the address space that is. */
	uint64_t origin = map->pieces[0].address & ~(uint64_t)0xff;
	size_t gap = 0; /* where the gap before the stretch begins */

	for (size_t i = 0; i < map->count && !found->overflow;) {
		struct stream stream = { .origin = (size_t)(map->pieces[i].address - origin) };
		bool lost_start;
		char fault[128];

		i = join(map, i, stretch, &stream);
		stream.needs_edid = stream.origin || i < map->count;
		/* A gap before it explains bytes without a header; one after, an EDID that ends
		 * early. */
		lost_start = stream.origin && stream.origin - gap < EDID_BLOCK &&
			     !memmem(stream.data, stream.size, edid_header, EDID_HEADER_SIZE);
		snprintf(fault, sizeof(fault), "line %zu: the %s for offset 0x%02zx is missing",
			 lost_start ? stream.line : stream.last_line, map->form,
			 lost_start ? gap : stream.origin + stream.size);
		if (lost_start || i < map->count)
			stream.fault = fault;
		stream_split(&stream, found);
		gap = stream.origin + stream.size;
	}
}

void memory_map_split(struct memory_map *map, struct candidates *found)
{
	struct buf stretch = { 0 };

	if (map->count)
		qsort(map->pieces, map->count, sizeof(*map->pieces), by_address);
	/* No stretch is used before all are known to be free of contradictions. */
	for (size_t i = 0; i < map->count;)
		i = join(map, i, &stretch, &(struct stream){ 0 });
	if (map->fault_line)
		candidates_refuse(found, map->fault_line, map->fault);
	else if (map->count)
		split_stretches(map, &stretch, found);
	found->overflow |= map->pieces_ever > MAX_PIECES;
	buf_free(&stretch);
	buf_free(&map->bytes);
	free(map->pieces);
	*map = (struct memory_map){ .form = map->form, .pieces_ever = map->pieces_ever };
}
