// SPDX-License-Identifier: MIT
#include "formats/datasheet/datasheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/datasheet/block-rows.h"
#include "formats/datasheet/header-rows.h"

/* A numbered list with fewer rows is no EDID table. */
#define LEAST_ROWS 16

/* In characters read. A table takes about 100,000, or a million if it needs every guess. */
#define MAX_WORK ((size_t)24 << 20)

struct search {
	struct candidates *found;
	struct block_rows block;
	struct block_rows other; /* a second reading, to compare with the first */
	struct table_part parts[MAX_PARTS + 1];
	size_t work;
};

static bool has_header(const struct block_rows *t)
{
	int right = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		right += t->rows[i].score && columns_votes(&t->rows[i], edid_header[i]);
	return right >= 6 && t->count >= LEAST_ROWS;
}

static int settle(const struct block_rows *t, size_t start, uint8_t block[static 128],
		  struct findings *notes, struct error *err)
{
	int status = vote_block(&t->columns, t->rows, start, block, notes, err);

	if (t->rival_line)
		return error_input(err,
				   "line %zu: the row can be read in several ways that satisfy the "
				   "checksum; delete the numbers in its description",
				   t->rival_line);
	return status;
}

/* An extension's addresses go on from the block before, or begin again. */
static bool gather_extension(struct search *s, size_t offset)
{
	struct block_rows *t = &s->block;

	block_rows_gather(&s->other, t->columns, t->end, 0, &s->work);
	block_rows_gather(t, t->columns, t->end, (int)offset, &s->work);
	if (s->other.count > t->count && !has_header(&s->other))
		*t = s->other;
	return t->count >= LEAST_ROWS / 2;
}

/* Record the table whose base block has been gathered, and return where it ends. */
static struct position add_table(struct search *s)
{
	struct edid_image *image = alloc_zero(sizeof(*image));
	struct sighting seen = { .data = image->data, .line = s->block.rows[0].line };
	struct findings notes = { 0 };
	struct position end;
	struct error err;

	do {
		if (settle(&s->block, seen.size, image->data + seen.size, &notes, &err))
			seen.fault = err.text;
		else
			seen.known += EDID_BLOCK;
		seen.size += EDID_BLOCK;
		end = s->block.end;
	} while (!seen.fault && seen.size < edid_declared_size(seen.data, seen.size) &&
		 gather_extension(s, seen.size));
	seen.last_line = end.line;
	candidates_add_noted(s->found, &seen, &notes);
	free(image);
	return end;
}

/* If the table is set in parts side by side, learn and gather it again from those. */
static void gather_parts(struct search *s, const struct header_rows *header, int origin,
			 struct columns columns)
{
	const struct table_part *first = s->parts;
	struct columns alone;

	/* The columns are as at the table's top; only the gathering has shown their radix. */
	columns.addresses[0].radix = s->block.columns.addresses[0].radix;
	if (!side_by_side_find(&columns, header->top, s->parts, &s->work))
		return;
	/* Numbers in the other parts may have passed for a column of the first. */
	if (columns_learn(header->lines, &first->window, origin, &alone) &&
	    alone.value_count == columns.value_count)
		columns = alone;
	block_rows_find_best(&s->other, columns,
			     (struct position){ first->start, first->line, first }, &s->work);
	if (has_header(&s->other))
		s->block = s->other;
}

/* Read the table that the rows may be the header of. Returns the end of its text, or NULL. */
static const char *read_table(struct search *s, const struct header_rows *header, int origin)
{
	struct columns columns;
	struct position end;

	/* Learning parses each line once for each delimiter. */
	for (size_t i = 0; i < COLUMNS_SAMPLE; i++)
		s->work += 5 * (strcspn(header->lines[i], "\n") + 256);
	if (!columns_learn(header->lines, NULL, origin, &columns))
		return NULL;
	block_rows_find_best(&s->block, columns, header->top, &s->work);
	if (!has_header(&s->block))
		return NULL;
	gather_parts(s, header, origin, columns);
	columns = s->block.columns;
	/* The parts that are left over may be another display's table. */
	do {
		end = add_table(s);
		if (end.part)
			block_rows_gather(&s->block, columns, end, 0, &s->work);
	} while (end.part && has_header(&s->block));
	return end.text;
}

void datasheet_read(const char *text, struct candidates *found)
{
	struct header_rows header = { .next = { text, 1, NULL } };
	struct search *s = NULL;

	while (!found->overflow && header_rows_find(&header)) {
		const char *end = NULL;

		if (!s)
			s = alloc_zero(sizeof(*s));
		s->found = found;
		if (s->work > MAX_WORK) {
			found->overflow = found->count;
			break;
		}
		for (int origin = 0; origin <= 1 && !end; origin++)
			end = read_table(s, &header, origin);
		if (end)
			header_rows_skip(&header, end);
	}
	free(s);
}
