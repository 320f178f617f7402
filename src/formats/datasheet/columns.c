// SPDX-License-Identifier: MIT
#include "formats/datasheet/columns.h"

#include <stdlib.h>

/* The evidence that a number is a column's. It must outweigh DOUBT, or the cell counts as empty. */
enum {
	DOUBT = 6,
	LOCATED = 12,
	AGREES = 10, /* with another column */
	ALONE = 7,   /* once for itself, and again where it agrees */
	EIGHT_BITS = 6,
	USUAL_LENGTH = 1,
};

/* The likeliest numbers for a column; the last place is for an empty cell. */
#define CHOICES 4

struct choice {
	int index;
	int value;
	int score;
	bool alone;
};

int columns_byte_at(const struct column *column, const struct cells *cells, int i)
{
	const struct number *n = &cells->numbers[i];
	int value = cells_value(n, column->radix);

	if (column->nibbles && n->length <= 4) {
		int low = i + 1 < cells->count && n[1].word == n->word + 1 && n[1].length <= 4
				  ? cells_value(n + 1, 2)
				  : -1;

		return value < 0 || low < 0 ? -1 : value << 4 | low;
	}
	return value > UINT8_MAX || (column->radix != 2 && n->length > 3) ? -1 : value;
}

bool columns_align(const struct columns *c, int place, int other)
{
	return abs(place - other) <= (c->delimiter == ' ' ? COLUMNS_TOLERANCE : 0);
}

static bool in_place(const struct columns *c, const struct column *column, const struct number *n)
{
	return columns_align(c, column->place, n->place);
}

/* Find the row's address in each address column. Returns the score, 0 if it is in none. */
static int read_address(const struct columns *c, const struct cells *cells, int address,
			int found[MAX_ADDRESS_COLUMNS])
{
	bool fixed_cells = c->locator == LOCATE_BY_PLACE && c->delimiter != ' ';
	int total = 0;

	for (int a = 0; a < c->address_count; a++) {
		const struct column *column = &c->addresses[a];
		int best = 0;

		for (int i = a ? found[0] + 1 : 0; i < cells->count; i++) {
			const struct number *n = &cells->numbers[i];
			bool placed = in_place(c, column, n);
			int score = 4 + 4 * placed + 2 * n->alone + (i == column->ordinal);

			/* A section's name, to the left, may bring a number or two of its own. */
			if (!placed &&
			    (fixed_cells || i > column->ordinal + 2 || n->alone < column->alone))
				continue;
			if (cells_value(n, column->radix) == address + column->origin &&
			    score > best) {
				best = score;
				found[a] = i;
			}
		}
		total += best;
	}
	return total;
}

static bool is_located(const struct columns *c, const struct column *column,
		       const struct cells *cells, const struct number *n,
		       const struct number *address)
{
	if (c->locator != LOCATE_BY_PLACE && n->alone < column->alone)
		return false;
	switch (c->locator) {
	case LOCATE_BY_RANK:
		return n->alone && n->rank - address->rank == column->rank;
	case LOCATE_FROM_END:
		return cells->words - n->word == column->from_end;
	case LOCATE_FROM_ADDRESS:
		return n->word - address->word == column->from_address;
	default:
		return in_place(c, column, n);
	}
}

/* The evidence that the number is the column's. */
static int weigh(const struct columns *c, const struct column *column, const struct cells *cells,
		 const struct number *n, const struct number *address)
{
	int score = is_located(c, column, cells, n, address) ? LOCATED - DOUBT : -DOUBT;

	if (c->delimiter == ' ' && n->alone)
		score += ALONE;
	if (column->radix == 2 && n->length == 8)
		score += EIGHT_BITS;
	else if (column->radix == 16 ? n->length == 2 : n->length > 1 || column->radix == 10)
		score += USUAL_LENGTH;
	return score;
}

/* List the line's likeliest numbers for the column, best first, and return how many there are. */
static int list_choices(const struct columns *c, const struct column *column,
			const struct cells *cells, const int found[], struct choice list[CHOICES])
{
	/* A misprinted address is taken to stand first. */
	const struct number *address = &cells->numbers[found[0] < 0 ? 0 : found[0]];
	int count = 0;

	for (int k = 0; k < CHOICES; k++)
		list[k] = (struct choice){ -1, -1, k < CHOICES - 1 ? -2 * DOUBT : 0, false };
	for (int i = 0; i < cells->count; i++) {
		struct choice choice = { i, columns_byte_at(column, cells, i), 0,
					 c->delimiter == ' ' && cells->numbers[i].alone };

		if (choice.value < 0 || i == found[0] || i == found[1] ||
		    (found[0] >= 0 && (i < found[0]) != (column->from_address < 0)))
			continue;
		choice.score = weigh(c, column, cells, &cells->numbers[i], address);
		/* Of equals the later wins: descriptions mostly come before the values. */
		for (int k = 0; k < CHOICES - 1; k++) {
			if (choice.score >= list[k].score) {
				struct choice displaced = list[k];

				list[k] = choice;
				choice = displaced;
			}
		}
	}
	while (list[count].index >= 0)
		count++;
	list[count] = list[CHOICES - 1];
	return count + 1;
}

/* The score of one number for each column, or -1 if they are not in the columns' order. */
static int weigh_together(const struct columns *c, const struct choice *const picked[])
{
	int score = 0;
	int next = 0;

	for (int v = 0; v < c->value_count; v++) {
		score += picked[v]->score;
		if (picked[v]->index < 0)
			continue;
		if (picked[v]->index < next)
			return -1;
		next = picked[v]->index + 1 + c->values[v].nibbles;
		for (int other = 0; other < v; other++) {
			if (picked[other]->value == picked[v]->value) {
				score += AGREES +
					 (picked[other]->alone && picked[v]->alone ? ALONE : 0);
				break;
			}
		}
	}
	return score;
}

/* Whether the number stands just as the column's do, which a page's number seldom does. */
static bool is_firm(const struct columns *c, const struct column *column, const struct cells *cells,
		    int index)
{
	return index >= 0 && in_place(c, column, &cells->numbers[index]) &&
	       cells->numbers[index].alone >= column->alone;
}

/* A number in each column's place is what the row says, even if another would agree better. */
static bool fills_columns(const struct columns *c, const struct cells *cells,
			  const struct choice *const picked[])
{
	for (int v = 0; v < c->value_count; v++)
		if (!picked[v]->alone || !is_firm(c, &c->values[v], cells, picked[v]->index))
			return false;
	return true;
}

static int place_of(const struct cells *cells, int index)
{
	return index < 0 ? -1 : cells->numbers[index].place;
}

void columns_read(const struct columns *c, const struct cells *cells, int address,
		  struct reading *reading)
{
	struct choice lists[MAX_VALUE_COLUMNS][CHOICES];
	int found[MAX_ADDRESS_COLUMNS] = { -1, -1 };
	int address_score = address < 0 ? 0 : read_address(c, cells, address, found);
	int counts[MAX_VALUE_COLUMNS];
	bool best_filled = false;
	int combinations = 1;

	*reading = (struct reading){ .values = { -1, -1, -1 } };
	if (address >= 0 && !address_score)
		return;
	reading->blank = address >= 0;
	/* A bare address counts in its column, or first on its line: a new page moves the columns.
	 */
	for (int a = 0; a < MAX_ADDRESS_COLUMNS; a++) {
		reading->address_places[a] = place_of(cells, found[a]);
		reading->misnumbered |= a < c->address_count && found[a] < 0;
		if (a < c->address_count)
			reading->blank &=
				is_firm(c, &c->addresses[a], cells, found[a]) ||
				(c->delimiter == ' ' && found[a] == c->addresses[a].ordinal &&
				 cells->numbers[found[a]].alone);
	}
	for (int v = 0; v < c->value_count; v++) {
		counts[v] = list_choices(c, &c->values[v], cells, found, lists[v]);
		combinations *= counts[v];
	}
	for (int n = 0; n < combinations; n++) {
		const struct choice *picked[MAX_VALUE_COLUMNS];
		bool filled;
		int score;

		for (int v = 0, rest = n; v < c->value_count; rest /= counts[v++])
			picked[v] = &lists[v][rest % counts[v]];
		score = weigh_together(c, picked);
		filled = score > 0 && fills_columns(c, cells, picked);
		if (filled != best_filled ? best_filled : score <= reading->score)
			continue;
		best_filled = filled;
		reading->score = score;
		for (int v = 0; v < c->value_count; v++) {
			reading->values[v] = picked[v]->value;
			reading->value_places[v] = place_of(cells, picked[v]->index);
			reading->firm[v] = is_firm(c, &c->values[v], cells, picked[v]->index);
		}
	}
	if (reading->score) {
		reading->score += address_score;
		reading->blank = false;
	}
}

bool columns_read_more(const struct columns *c, const struct cells *cells, struct reading *reading)
{
	bool more = false;

	for (int i = 0; i < cells->count; i++)
		if (in_place(c, &c->addresses[0], &cells->numbers[i]))
			return false;
	for (int v = 0; v < c->value_count; v++) {
		for (int i = 0; i < cells->count && !reading->firm[v]; i++) {
			int value = columns_byte_at(&c->values[v], cells, i);

			if (value < 0 || !is_firm(c, &c->values[v], cells, i))
				continue;
			reading->values[v] = value;
			reading->value_places[v] = cells->numbers[i].place;
			reading->score += LOCATED;
			reading->blank = false;
			reading->firm[v] = more = true;
		}
	}
	return more;
}

void columns_shift(struct columns *c, const struct reading *reading)
{
	int shift = reading->address_places[0] - c->addresses[0].place;

	if (reading->address_places[0] < 0 || c->delimiter != ' ' ||
	    abs(shift) <= COLUMNS_TOLERANCE)
		return;
	for (int a = 0; a < c->address_count; a++)
		c->addresses[a].place += shift;
	for (int v = 0; v < c->value_count; v++)
		c->values[v].place += shift;
}

void columns_follow(struct columns *c, const struct reading *reading)
{
	if (c->delimiter != ' ' || reading->misnumbered)
		return;
	for (int v = 0; v < c->value_count; v++)
		if (reading->values[v] < 0 || reading->values[v] != reading->values[0])
			return;
	for (int a = 0; a < c->address_count; a++)
		c->addresses[a].place = reading->address_places[a];
	for (int v = 0; v < c->value_count; v++)
		c->values[v].place = reading->value_places[v];
}

int columns_votes(const struct reading *reading, int value)
{
	int votes = 0;

	for (int v = 0; v < MAX_VALUE_COLUMNS; v++)
		votes += value >= 0 && reading->values[v] == value;
	return votes;
}
