// SPDX-License-Identifier: MIT
#include "formats/datasheet/block-rows.h"

#include "base/alloc.h"

/* How many lines with numbers may stand between two rows: a page's foot and the next one's head. */
#define MAX_INTERRUPTION 60

/* How much of the text one block's rows may take up. */
#define MAX_BLOCK_TEXT ((size_t)128 << 10)

static bool unanimous(const struct columns *c, const struct reading *row)
{
	return row->score && columns_votes(row, row->values[0]) == c->value_count;
}

/* Which of the rows around the next one the record is, or -1. */
static int identify(const struct block_rows *t, const struct cells *cells, int first, int next,
		    struct reading *best)
{
	/* Back, in case a page number was taken for a row, and on, past missing ones. */
	static const int steps[] = { 0, -1, 1, 2, -2, -3 };
	int found = -1;

	best->score = 0;
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int row = next + steps[i];
		struct reading reading;

		if (row < 0 || row >= (int)EDID_BLOCK || (steps[i] < -1 && t->rows[row].score))
			continue;
		columns_read(&t->columns, cells, first + row, &reading);
		if (reading.score > best->score &&
		    (steps[i] < 1 || unanimous(&t->columns, &reading))) {
			*best = reading;
			found = row;
		}
	}
	return found;
}

/*
 * Note the next row if the record is that, but without a value. A later record may still fill it.
 */
static bool take_blank(struct block_rows *t, const struct cells *cells, int first, int next,
		       size_t line)
{
	struct reading reading;

	if (!next || next >= (int)EDID_BLOCK || t->rows[next].score)
		return false;
	columns_read(&t->columns, cells, first + next, &reading);
	if (reading.blank) {
		reading.line = line;
		t->rows[next] = reading;
	}
	return reading.blank;
}

static void count_flaws(struct block_rows *t, size_t line)
{
	for (size_t i = 0; i < EDID_BLOCK; i++) {
		struct reading *row = &t->rows[i];

		if (row->score || row->blank)
			line = row->line;
		else
			row->line = line;
		t->count += row->score > 0;
		t->fit += row->score;
		t->flaws += !row->score ? 4 : !unanimous(&t->columns, row) + row->misnumbered;
	}
}

void block_rows_gather(struct block_rows *t, struct columns columns, struct position at, int first)
{
	const char *start = at.text;
	size_t first_line = at.line;
	struct reading spare = { 0 };
	int spares = 0;
	int next = 0;

	*t = (struct block_rows){ .columns = columns, .end = at };
	for (int idle = 0;
	     *at.text && idle < MAX_INTERRUPTION && (size_t)(at.text - start) < MAX_BLOCK_TEXT;) {
		struct reading reading;
		struct cells cells;
		const char *text = at.text;
		size_t line = at.line;
		int row;

		at.text = cells_parse(at.text, columns.delimiter, &cells);
		at.line += cells.lines;
		if (!cells.count)
			continue;
		idle++;
		row = identify(t, &cells, first, next, &reading);
		if (row < 0 || (row < next && reading.score <= t->rows[row].score)) {
			columns_read(&t->columns, &cells, -1, &reading);
			if (unanimous(&columns, &reading)) {
				spare = reading;
				spare.line = line;
				spares++;
			} else if (row < 0) {
				next += take_blank(t, &cells, first, next, line);
			}
			continue;
		}
		/* One row without a fitting address, between its neighbours, can be no other. */
		if (row == next + 1 && spares == 1 && columns.value_count > 1)
			t->rows[next] = spare;
		reading.line = line;
		t->rows[row] = reading;
		t->end = at;
		if (row == 1 || row == 2)
			t->samples[row - 1] = text;
		columns_follow(&t->columns, &reading);
		next = row + 1;
		idle = spares = 0;
		if (next == (int)EDID_BLOCK && unanimous(&columns, &reading))
			break;
	}
	count_flaws(t, first_line);
	t->verdict = vote_judge(t->rows, t->block);
}

static bool is_cleaner(const struct block_rows *a, const struct block_rows *b)
{
	return a->flaws < b->flaws || (a->flaws == b->flaws && a->verdict < b->verdict);
}

/*
 * The best guess is the one that fits the layout, not the one with the fewest disagreements: a
 * wrong guess can hide one by taking a number from a description, and the checksum would then
 * choose among too few values. A cleaner guess counts only where the fittest cannot meet the sum.
 */
void block_rows_find_best(struct block_rows t[static 3], struct columns c, struct position at)
{
	struct block_rows *fittest = &t[0];
	struct block_rows *cleanest = &t[1];

	for (int n = 0; n < LOCATORS << c.address_count; n++) {
		c.locator = (enum locator)(n >> c.address_count);
		for (int a = 0; a < c.address_count; a++)
			c.addresses[a].radix = n >> a & 1 ? 10 : 16;
		block_rows_gather(&t[2], c, at, 0);
		if (!n || t[2].fit > fittest->fit)
			*fittest = t[2];
		if (!n || is_cleaner(&t[2], cleanest))
			*cleanest = t[2];
		if (fittest->verdict == VERDICT_SETTLED && !fittest->flaws)
			return;
	}
	if (cleanest->verdict != VERDICT_SETTLED)
		return;
	if (fittest->verdict > VERDICT_AMBIGUOUS)
		*fittest = *cleanest;
	for (size_t i = EDID_BLOCK; i-- && fittest->verdict == VERDICT_SETTLED;)
		if (fittest->block[i] != cleanest->block[i])
			fittest->rival_line = fittest->rows[i].line;
}
