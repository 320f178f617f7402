// SPDX-License-Identifier: MIT
/* Learn a table's columns from three of the header's FF rows. */
#include <stdlib.h>
#include <string.h>

#include "formats/datasheet/columns.h"

static void locate(struct column *column, const struct cells *cells, int i, int address)
{
	const struct number *n = &cells->numbers[i];

	column->place = n->place;
	column->from_end = cells->words - n->word;
	column->from_address = n->word - cells->numbers[address].word;
	column->rank = n->rank - cells->numbers[address].rank;
	column->ordinal = i;
	/* Where the whole line is one cell, this says nothing of rows that have a description. */
	column->alone = n->alone && cells->numbers[0].cell != cells->numbers[cells->count - 1].cell;
}

/* The index of the least number from low to high that stands after index after, or -1. */
static int find_address(const struct cells *cells, int low, int high, int after)
{
	for (int value = low; value <= high; value++)
		for (int i = after + 1; i < cells->count; i++)
			if ((int)cells->numbers[i].digits == value && cells->numbers[i].length <= 4)
				return i;
	return -1;
}

/* Find small numbers that count up through the sample, from its first line's number at index i. */
static bool counts_up(const struct cells sample[], int i, int max_step, int at[COLUMNS_SAMPLE])
{
	int found[COLUMNS_SAMPLE] = { i };

	if (!sample[0].numbers[i].digits || sample[0].numbers[i].digits > 5)
		return false;
	for (int n = 1; n < COLUMNS_SAMPLE; n++) {
		int above = (int)sample[n - 1].numbers[found[n - 1]].digits;

		found[n] = find_address(&sample[n], above + 1, above + max_step, at[n]);
		if (found[n] < 0)
			return false;
	}
	memcpy(at, found, sizeof(found));
	return true;
}

/* Returns the index of the first address in the sample's last line, or -1. */
static int learn_addresses(const struct cells sample[], int max_step, int origin, struct columns *c)
{
	int at[COLUMNS_SAMPLE] = { -1, -1, -1 };
	int first = -1;

	for (int i = 0; i < sample[0].count && c->address_count < MAX_ADDRESS_COLUMNS; i++) {
		struct column *column = &c->addresses[c->address_count];
		int ahead;

		if (!counts_up(sample, i, max_step, at))
			continue;
		if (first < 0)
			first = at[2];
		/* Of two columns, one may count from 1 and the other from 0. */
		ahead = (int)sample[2].numbers[at[2]].digits - (int)sample[2].numbers[first].digits;
		column->origin = origin + ahead;
		locate(column, &sample[2], at[2], first);
		c->address_count += column->origin == 0 || column->origin == 1;
	}
	return first;
}

/* The index of an FF in the column's radix, preferably one with a cell to itself, or -1. */
static int find_ff(const struct column *column, const struct cells *cells)
{
	int best = -1;

	for (int i = 0; i < cells->count; i++)
		if (columns_byte_at(column, cells, i) == 0xff &&
		    (best < 0 || (cells->numbers[i].alone && !cells->numbers[best].alone)))
			best = i;
	return best;
}

static int by_ordinal(const void *a, const void *b)
{
	return ((const struct column *)a)->ordinal - ((const struct column *)b)->ordinal;
}

static void learn_values(const struct cells sample[], int address, struct columns *c)
{
	static const struct column kinds[] = {
		{ .radix = 16 }, { .radix = 10 }, { .radix = 2 }, { .radix = 2, .nibbles = true }
	};

	for (size_t k = 0; k < sizeof(kinds) / sizeof(kinds[0]); k++) {
		int i = find_ff(&kinds[k], &sample[2]);

		if (i < 0 ||
		    (find_ff(&kinds[k], &sample[0]) < 0 && find_ff(&kinds[k], &sample[1]) < 0))
			continue;
		c->values[c->value_count] = kinds[k];
		locate(&c->values[c->value_count++], &sample[2], i, address);
		if (kinds[k].radix == 2)
			break;
	}
	qsort(c->values, (size_t)c->value_count, sizeof(c->values[0]), by_ordinal);
}

bool columns_learn(const char *const lines[COLUMNS_SAMPLE], const struct window *window, int origin,
		   struct columns *c)
{
	for (const char *delimiter = "\t|;, "; *delimiter; delimiter++) {
		struct cells sample[COLUMNS_SAMPLE];
		int address;

		if (*delimiter != ' ' && !memchr(lines[2], *delimiter, strcspn(lines[2], "\n")))
			continue;
		for (int i = 0; i < COLUMNS_SAMPLE; i++)
			cells_parse(lines[i], *delimiter, window, &sample[i]);
		*c = (struct columns){ .delimiter = *delimiter };
		address = learn_addresses(sample, 1, origin, c);
		/* Rows that are broken over lines are not in the sample. */
		if (address < 0)
			address = learn_addresses(sample, 4, origin, c);
		if (address >= 0)
			learn_values(sample, address, c);
		/* Numbers that all share one cell show that this is not the delimiter. */
		if (c->value_count &&
		    (*delimiter == ' ' || c->values[0].place != c->addresses[0].place))
			return true;
	}
	return false;
}
