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
	/* With single spaces throughout, a row without a description proves nothing. */
	column->alone = n->alone && cells->numbers[0].cell != cells->numbers[cells->count - 1].cell;
}

/* The index of the first number after so many that reads as value, or -1. */
static int find_decimal(const struct cells *cells, int value, int after)
{
	for (int i = after + 1; i < cells->count; i++)
		if ((int)cells->numbers[i].digits == value && cells->numbers[i].length <= 4)
			return i;
	return -1;
}

/* Addresses count up through the sample, from 1 or from 2. */
static int learn_addresses(const struct cells sample[], struct columns *c)
{
	int used[COLUMNS_SAMPLE] = { -1, -1, -1 };
	int first = -1;

	for (int i = 0; i < sample[0].count && c->address_count < MAX_ADDRESS_COLUMNS; i++) {
		int start = (int)sample[0].numbers[i].digits;
		int second = start == 1 || start == 2 ? find_decimal(&sample[1], start + 1, used[1])
						      : -1;
		int third = second < 0 ? -1 : find_decimal(&sample[2], start + 2, used[2]);
		struct column *column = &c->addresses[c->address_count];

		if (third < 0)
			continue;
		used[1] = second;
		used[2] = third;
		if (!c->address_count++)
			first = third;
		column->origin = start - 1;
		locate(column, &sample[2], third, first);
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

bool columns_learn(const char *const lines[COLUMNS_SAMPLE], struct columns *c)
{
	for (const char *delimiter = "\t|;, "; *delimiter; delimiter++) {
		struct cells sample[COLUMNS_SAMPLE];
		int address;

		if (*delimiter != ' ' && !memchr(lines[2], *delimiter, strcspn(lines[2], "\n")))
			continue;
		for (int i = 0; i < COLUMNS_SAMPLE; i++)
			cells_parse(lines[i], *delimiter, &sample[i]);
		*c = (struct columns){ .delimiter = *delimiter };
		address = learn_addresses(sample, c);
		if (address >= 0)
			learn_values(sample, address, c);
		/* Numbers that all share one cell show that this is not the delimiter. */
		if (c->value_count &&
		    (*delimiter == ' ' || c->values[0].place != c->addresses[0].place))
			return true;
	}
	return false;
}
