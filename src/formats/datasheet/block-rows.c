// SPDX-License-Identifier: MIT
#include "formats/datasheet/block-rows.h"

#include "base/alloc.h"

/* How many lines with numbers may stand between two rows: a page's foot and the next one's head. */
#define MAX_INTERRUPTION 60

/* How many lines a row's values may stand from its address. */
#define MAX_DISTANCE 3

/* Work is counted in characters, and scoring a line's numbers as so many. */
#define LINE_WORK 256
#define MAX_BLOCK_WORK ((size_t)384 << 10)

/*
 * The state between lines. A blank row has its address but no value yet; a spare is a line that has
 * values but no fitting address.
 */
struct gatherer {
	struct block_rows *block;
	int first;               /* the address of the block's first row */
	int next;                /* the row that is due */
	int since_row;           /* lines with words since the last row's address */
	struct columns expected; /* where that row's values should stand */
	struct reading spare;    /* the last one since that row */
	int spares;
};

static bool unanimous(const struct columns *c, const struct reading *row)
{
	return row->score && columns_votes(row, row->values[0]) == c->value_count;
}

/* Which of the rows around the next one the line is, or -1. */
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

/* Whether the last row may still get its values from a line below its address. */
static bool is_open(const struct gatherer *g)
{
	return g->next && g->since_row <= MAX_DISTANCE;
}

/* Give a row the values of a line without an address. */
static void fill_row(struct reading *row, const struct reading *values)
{
	size_t line = row->line;

	*row = *values;
	row->line = line;
	row->misnumbered = false;
}

/* The line goes on with the last row, whose values stand lower than its address. */
static bool take_rest_of_row(struct gatherer *g, const struct cells *cells)
{
	struct reading *row = &g->block->rows[g->next - 1];
	struct reading whole = *row;

	if (!columns_read_more(&g->expected, cells, &whole) ||
	    (unanimous(&g->expected, row) && !unanimous(&g->expected, &whole)))
		return false;
	*row = whole;
	row->uncertain = false;
	g->block->columns = g->expected;
	columns_follow(&g->block->columns, row);
	return true;
}

static void put_row(struct gatherer *g, int row, const struct reading *reading, size_t line)
{
	g->block->rows[row] = *reading;
	g->block->rows[row].line = line;
	g->expected = g->block->columns;
	columns_shift(&g->expected, reading);
	g->next = row + 1;
	g->since_row = 0;
}

/* Read the line as values that agree, whatever its address. */
static bool read_spare(const struct gatherer *g, const struct cells *cells, struct reading *spare)
{
	columns_read(&g->block->columns, cells, -1, spare);
	spare->uncertain = true;
	return unanimous(&g->block->columns, spare);
}

/* The line is a row, or a better reading of one of the last rows. */
static bool take_row(struct gatherer *g, const struct cells *cells, size_t line)
{
	struct block_rows *t = g->block;
	struct reading reading;
	struct reading values;
	int row = identify(t, cells, g->first, g->next, &reading);

	if (row < 0 || (row < g->next && reading.score <= t->rows[row].score))
		return false;
	/* On a line of values alone, one of them may equal the address. */
	if (!unanimous(&t->columns, &reading) && read_spare(g, cells, &values) && values.firm[0] &&
	    values.firm[t->columns.value_count - 1] &&
	    reading.address_places[0] == values.value_places[0])
		return false;
	/* One row without a fitting address, between its neighbours, can be no other. */
	if (row == g->next + 1 && g->spares == 1 && t->columns.value_count > 1)
		t->rows[g->next] = g->spare;
	put_row(g, row, &reading, line);
	columns_follow(&t->columns, &reading);
	g->spares = 0;
	return true;
}

/* The line has the address that is due, but no value. Its values may have stood just above. */
static bool take_blank(struct gatherer *g, const struct cells *cells, size_t line,
		       bool only_in_place)
{
	const struct columns *columns = &g->block->columns;
	struct reading reading;

	if (g->next >= (int)EDID_BLOCK || g->block->rows[g->next].score)
		return false;
	columns_read(columns, cells, g->first + g->next, &reading);
	if (!reading.blank || (only_in_place && !columns_align(columns, columns->addresses[0].place,
							       reading.address_places[0])))
		return false;
	put_row(g, g->next, &reading, line);
	if (g->spares == 1 && g->spare.firm[0] && line - g->spare.line <= MAX_DISTANCE)
		fill_row(&g->block->rows[g->next - 1], &g->spare);
	g->spares = 0;
	return true;
}

/* Returns whether the line was of use. */
static bool take_line(struct gatherer *g, const struct cells *cells, size_t line)
{
	struct reading *last = is_open(g) ? &g->block->rows[g->next - 1] : NULL;
	bool last_waits = last && last->blank;
	struct reading spare;
	bool is_spare;

	if ((last && take_rest_of_row(g, cells)) || take_row(g, cells, line))
		return true;
	is_spare = read_spare(g, cells, &spare);
	/* Out of its column, a number that equals the next address may be a value or a remark. */
	if (take_blank(g, cells, line, last_waits || (is_spare && spare.firm[0])))
		return true;
	if (!is_spare)
		return false;
	/* Values below a bare address count even out of place, if several columns agree. */
	if (last_waits && g->block->columns.value_count > 1) {
		fill_row(last, &spare);
		return true;
	}
	g->spare = spare;
	g->spare.line = line;
	g->spares++;
	return false;
}

void block_rows_gather(struct block_rows *t, struct columns columns, struct position at, int first,
		       size_t *work)
{
	struct gatherer g = { .block = t, .first = first };
	size_t first_line = at.line;
	size_t cost = 0;
	struct cells cells;
	int idle = 0;

	*t = (struct block_rows){ .columns = columns, .end = at };
	while (idle < MAX_INTERRUPTION && cost < MAX_BLOCK_WORK &&
	       (g.next < (int)EDID_BLOCK || !unanimous(&columns, &t->rows[EDID_CHECKSUM]))) {
		const char *text = at.text;
		size_t line = position_read(&at, columns.delimiter, &cells);

		if (!line)
			break;
		cost += (at.text > text ? (size_t)(at.text - text) : 0) +
			(cells.count ? LINE_WORK : 0);
		g.since_row += cells.words > 0;
		idle += cells.count > 0;
		if (cells.count && take_line(&g, &cells, line)) {
			t->end = at;
			idle = 0;
		}
	}
	*work += cost;
	count_flaws(t, first_line);
	t->verdict = vote_judge(t->rows, t->block);
}

static bool is_cleaner(const struct block_rows *a, const struct block_rows *b)
{
	return a->flaws < b->flaws || (a->flaws == b->flaws && a->verdict < b->verdict);
}

/*
 * The fittest guess is the one whose numbers stand best in their columns; the cleanest has the
 * fewest flaws. The fittest wins, because a wrong guess can hide a dispute by taking a number from
 * a description. The cleanest counts only where the fittest cannot satisfy the checksum.
 */
void block_rows_find_best(struct block_rows *fittest, struct columns c, struct position at,
			  size_t *work)
{
	struct block_rows cleanest = { 0 };
	struct block_rows trial;

	for (int n = 0; n < LOCATORS << c.address_count; n++) {
		c.locator = (enum locator)(n >> c.address_count);
		for (int a = 0; a < c.address_count; a++)
			c.addresses[a].radix = n >> a & 1 ? 10 : 16;
		block_rows_gather(&trial, c, at, 0, work);
		if (!n || trial.fit > fittest->fit)
			*fittest = trial;
		if (!n || is_cleaner(&trial, &cleanest))
			cleanest = trial;
		if (fittest->verdict == VERDICT_SETTLED && !fittest->flaws)
			return;
	}
	if (cleanest.verdict != VERDICT_SETTLED)
		return;
	if (fittest->verdict > VERDICT_AMBIGUOUS)
		*fittest = cleanest;
	for (size_t i = EDID_BLOCK; i-- && fittest->verdict == VERDICT_SETTLED;)
		if (fittest->block[i] != cleanest.block[i])
			fittest->rival_line = fittest->rows[i].line;
}
