// SPDX-License-Identifier: MIT
#include "formats/hexdump/dump.h"

#include <string.h>

#include "edid/image.h"
#include "formats/byte-order.h"

static uint8_t *bytes_of(const struct dump *dump)
{
	return (uint8_t *)dump->bytes.data;
}

void dump_set_fault(struct dump *dump, enum dump_fault fault, size_t line, size_t at)
{
	if (dump->fault && dump->fault_at <= at)
		return;
	dump->fault = fault;
	dump->fault_line = line;
	dump->fault_at = at;
}

void dump_fix_order(struct dump *dump)
{
	if (dump->order == ORDER_UNKNOWN)
		dump->order = byte_order_fix(bytes_of(dump), dump->bytes.size, dump->word_size)
				      ? ORDER_SWAPPED
				      : ORDER_STRAIGHT;
}

/* A block that goes on after other text may have been completed from something else. */
static void check_seam(struct dump *dump, size_t start)
{
	const uint8_t *block = bytes_of(dump) + start;
	bool holds = start ? !edid_sum(block, EDID_BLOCK) : edid_sum_holds_with_header(block);

	/* In logs and in source code, other lines between the rows are to be expected. */
	if (!holds && !dump->last.lead.words && !dump->last.mark)
		dump_set_fault(dump, DUMP_SEAM, dump->seam, start);
	else if (!holds)
		dump->doubt_line = dump->seam;
	dump->seam = 0;
}

void dump_add(struct dump *dump, const struct row *row, bool interrupted)
{
	size_t at = dump->bytes.size;
	size_t block = at - at % EDID_BLOCK;
	uint8_t chunk[EDID_BLOCK];

	if (interrupted && at > block && !offsets_expect(&dump->offsets, row->label, at))
		dump->seam = row->line;
	offsets_add(&dump->offsets, row, at);
	if (row->zero_marked)
		dump_set_fault(dump, DUMP_ZERO_BLOCK, row->line, at);
	dump->ragged |= at && row->size != dump->last.size;
	dump->padded |= row->padded;
	for (size_t i = 0; i < row->size; i++) {
		if (row->cells[i] & CELL_UNKNOWN)
			dump_set_fault(dump, DUMP_UNREAD, row->line, at + i);
		chunk[i % EDID_BLOCK] = (uint8_t)row->cells[i];
		if ((i + 1) % EDID_BLOCK == 0 || i + 1 == row->size)
			buf_add(&dump->bytes, chunk, i % EDID_BLOCK + 1);
	}
	if (dump->order == ORDER_SWAPPED)
		byte_order_swap(bytes_of(dump) + at, row->size, dump->word_size);
	if (dump->bytes.size >= EDID_BLOCK)
		dump_fix_order(dump);
	/* The first row may share its line with a name, and be shorter for it. */
	if (dump->offsets.rows <= 2 && row->size > dump->width)
		dump->width = row->size;
	dump->last = *row;
	dump->last.cells = NULL;
	dump->star = false;
	if (dump->seam && dump->bytes.size >= block + EDID_BLOCK)
		check_seam(dump, block);
}

void dump_open(struct dump *dump, const struct row *row, size_t skip, bool anchored)
{
	buf_clear(&dump->bytes);
	*dump = (struct dump){ .bytes = dump->bytes,
			       .line = row->line,
			       .word_size = row->word_size,
			       .skip = skip,
			       .unbroken = row->size <= row->word_size,
			       .anchored = anchored };
	dump_add(dump, row, false);
}

void dump_repeat(struct dump *dump, struct label label, size_t line, size_t *budget)
{
	uint64_t ahead = offsets_ahead(&dump->offsets, label, dump->bytes.size);
	size_t width = dump->last.size;
	uint8_t copy[EDID_BLOCK];

	dump->star = false;
	if (!ahead || width > sizeof(copy))
		return;
	if (ahead > *budget) {
		dump_set_fault(dump, DUMP_LONG_REPEAT, line, dump->bytes.size);
		return;
	}
	*budget -= ahead;
	dump->doubt_line = line;
	memcpy(copy, bytes_of(dump) + dump->bytes.size - width, width);
	for (; ahead >= width; ahead -= width)
		buf_add(&dump->bytes, copy, width);
	if (dump->bytes.size >= EDID_BLOCK)
		dump_fix_order(dump);
}

bool dump_wants_more(const struct dump *dump)
{
	size_t size = dump->bytes.size;

	return size % EDID_BLOCK || !edid_sum_holds_with_header(bytes_of(dump)) ||
	       size < edid_declared_size(bytes_of(dump), size);
}
