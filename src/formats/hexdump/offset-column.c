// SPDX-License-Identifier: MIT
#include "formats/hexdump/offset-column.h"

#include "edid/image.h"

static bool value_of(struct label label, size_t which, uint64_t *value)
{
	static const unsigned int radixes[OFFSET_RADIXES] = { 16, 10, 8 };
	uint64_t weight = 1;

	*value = 0;
	for (uint64_t digits = label.digits; digits; digits >>= 4) {
		if ((digits & 15) >= radixes[which])
			return false;
		*value += (digits & 15) * weight;
		weight *= radixes[which];
	}
	return label.present;
}

/* The distance from the last row's label; false if there is none or it is negative. */
static bool step_to(const struct offsets *o, struct label label, size_t which, uint64_t *step)
{
	uint64_t from;
	uint64_t to;

	if (!value_of(o->last, which, &from) || !value_of(label, which, &to) || to < from)
		return false;
	*step = to - from;
	return true;
}

static size_t best_radix(const struct offsets *o)
{
	size_t best = 0;

	for (size_t i = 1; i < OFFSET_RADIXES; i++)
		if (o->votes[i] > o->votes[best])
			best = i;
	return best;
}

void offsets_add(struct offsets *o, const struct row *row, size_t at)
{
	bool restart = at % EDID_BLOCK == 0 && offsets_restart(o, row->label);

	for (size_t i = 0; i < OFFSET_RADIXES && o->rows && !restart; i++) {
		uint64_t step = 0;

		if (step_to(o, row->label, i, &step) && step == at - o->last_at)
			o->votes[i]++;
		else if (!o->jumps[i].line && o->last.present)
			o->jumps[i] = (struct offset_jump){ row->line, at, step < at - o->last_at };
	}
	if (!o->rows++)
		o->first = row->label;
	o->last = row->label;
	o->last_at = at;
}

bool offsets_real(const struct offsets *o)
{
	size_t votes = o->votes[best_radix(o)];

	return votes >= 2 && votes * 2 >= o->rows;
}

bool offsets_expect(const struct offsets *o, struct label label, size_t at)
{
	for (size_t i = 0; i < OFFSET_RADIXES; i++) {
		uint64_t step;

		if (o->votes[i] + 2 > o->votes[best_radix(o)] && step_to(o, label, i, &step) &&
		    step == at - o->last_at)
			return true;
	}
	return false;
}

bool offsets_restart(const struct offsets *o, struct label label)
{
	return label.present && o->first.present && label.digits == o->first.digits &&
	       o->last.digits != o->first.digits;
}

uint64_t offsets_ahead(const struct offsets *o, struct label label, size_t at)
{
	uint64_t step;

	if (!step_to(o, label, best_radix(o), &step) || step < at - o->last_at)
		return 0;
	return step - (at - o->last_at);
}

const struct offset_jump *offsets_jump(const struct offsets *o)
{
	const struct offset_jump *jump = &o->jumps[best_radix(o)];

	return offsets_real(o) && jump->line ? jump : NULL;
}
