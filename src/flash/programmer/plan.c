// SPDX-License-Identifier: MIT
#include "flash/programmer/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

void plan_outcome(const struct plan_step *step, const uint8_t *held, size_t page, uint8_t *outcome)
{
	memmove(outcome, held, step->size);
	for (size_t i = 0; i < step->size; i++)
		outcome[i % page] = step->data[i];
}

size_t plan_exposes(const struct plan_step *step, const uint8_t *held, size_t suspects)
{
	uint8_t outcome[EEPROM_MAX_WRITE];
	size_t exposed = 0;

	for (size_t page = 1; page < step->size; page *= 2) {
		plan_outcome(step, held, page, outcome);
		if (suspects & page && memcmp(outcome, step->data, step->size) != 0)
			exposed |= page;
	}
	return exposed;
}

bool plan_survives_cell(struct edid_image *state, const struct write_ends *ends, size_t offset,
			uint8_t value)
{
	uint8_t meant = state->data[offset];
	bool safe;

	state->data[offset] = value;
	safe = leavings_are_safe(state, ends);
	state->data[offset] = meant;
	return safe;
}

/* Whether the state after a step is safe, also with any one of its bytes still as `held`. */
static bool is_safe_after(struct edid_image *state, const struct write_ends *ends,
			  const struct plan_step *step, const uint8_t *held)
{
	for (size_t i = 0; i < step->size && step->size > 1; i++)
		if (held[i] != state->data[step->offset + i] &&
		    !plan_survives_cell(state, ends, step->offset + i, held[i]))
			return false;
	return leavings_are_safe(state, ends);
}

/* A step that could roll over is read back, so after it those page sizes are ruled out. */
static bool simulate(const struct edid_image *chip, const struct plan *plan,
		     const struct write_ends *ends, size_t suspects)
{
	struct edid_image state;

	edid_image_copy(&state, chip);
	for (size_t i = 0; i < plan->count; i++) {
		const struct plan_step *step = &plan->steps[i];
		uint8_t *bytes = state.data + step->offset;
		size_t exposed = plan_exposes(step, bytes, suspects);
		uint8_t held[EEPROM_MAX_WRITE];

		memcpy(held, bytes, step->size);
		for (size_t page = 1; page <= step->size; page *= 2) {
			plan_outcome(step, held, page, bytes);
			if ((exposed & page || page == step->size) &&
			    !is_safe_after(&state, ends, step, held))
				return false;
		}
		suspects &= ~exposed;
	}
	return true;
}

struct draft {
	const struct edid_image *chip;
	const struct edid_image *goal;
	size_t unit;
	size_t spoilt; /* the offset of the spoilt byte, or SIZE_MAX */
	struct plan *plan;
};

static bool must_write(const struct draft *draft, size_t offset, size_t size)
{
	return (draft->spoilt >= offset && draft->spoilt < offset + size) ||
	       memcmp(draft->chip->data + offset, draft->goal->data + offset, size) != 0;
}

/* Write the smallest aligned run that holds all that differs in this unit. */
static void add_unit(const struct draft *draft, size_t offset)
{
	size_t size = draft->unit;
	struct plan_step *step;

	if (!must_write(draft, offset, size))
		return;
	for (; size > 1; size /= 2) {
		if (!must_write(draft, offset, size / 2))
			offset += size / 2;
		else if (must_write(draft, offset + size / 2, size / 2))
			break;
	}
	step = ARRAY_ADD(draft->plan->steps, draft->plan->count);
	step->offset = offset;
	step->size = size;
	memcpy(step->data, draft->goal->data + offset, size);
}

static void add_extensions(const struct draft *draft)
{
	for (size_t offset = EDID_BLOCK; offset < draft->goal->size; offset += draft->unit)
		add_unit(draft, offset);
}

struct order {
	bool extensions_first;
	size_t start;     /* the base block's units are written from here on, round to here again */
	bool spoilt_last; /* for an invalid goal, which the present checksum might make valid */
};

/* The spoilt byte's unit and then the checksum's come last, unless the order swaps the two. */
static void add_all(const struct draft *draft, struct order order)
{
	size_t last = EDID_BLOCK - draft->unit;
	size_t spoilt = draft->spoilt & ~(draft->unit - 1);

	if (order.extensions_first)
		add_extensions(draft);
	for (size_t at = 0; at < last; at += draft->unit)
		if ((order.start + at) % last != spoilt)
			add_unit(draft, (order.start + at) % last);
	if (!order.extensions_first)
		add_extensions(draft);
	if (spoilt < last && !order.spoilt_last)
		add_unit(draft, spoilt);
	add_unit(draft, last);
	if (spoilt < last && order.spoilt_last)
		add_unit(draft, spoilt);
}

static void clear(struct plan *plan)
{
	free(plan->steps);
	*plan = (struct plan){ 0 };
}

static bool plan_directly(const struct draft *draft, const struct write_ends *ends, size_t suspects,
			  bool extensions_first)
{
	for (size_t start = 0; start < EDID_BLOCK - draft->unit; start += draft->unit) {
		if (start && !must_write(draft, start, draft->unit))
			continue;
		add_all(draft,
			(struct order){ .extensions_first = extensions_first, .start = start });
		if (simulate(draft->chip, draft->plan, ends, suspects))
			return true;
		clear(draft->plan);
	}
	return false;
}

/* Spoil a byte first, with a value that keeps every state on the way invalid. */
static bool plan_spoiling(struct draft *draft, const struct write_ends *ends,
			  const struct plan_limits *limits, bool spoilt_last)
{
	struct plan *plan = draft->plan;

	for (size_t offset = LEAVINGS_SPOIL_LAST; offset >= LEAVINGS_SPOIL_FIRST;
	     offset--, clear(plan)) {
		*ARRAY_ADD(plan->steps, plan->count) =
			(struct plan_step){ .offset = offset, .size = 1, .spoils = true };
		draft->spoilt = offset;
		add_all(draft,
			(struct order){ .extensions_first = true, .spoilt_last = spoilt_last });
		for (unsigned int flip = 1; flip < 256 && offset != limits->avoid; flip++) {
			plan->steps[0].data[0] = (uint8_t)(draft->chip->data[offset] ^ flip);
			if (simulate(draft->chip, plan, ends, limits->suspects))
				return true;
		}
	}
	return false;
}

bool plan_make(const struct edid_image *chip, const struct edid_image *goal,
	       const struct write_ends *ends, const struct plan_limits *limits, struct plan *plan)
{
	struct draft draft = { chip, goal, limits->unit, SIZE_MAX, plan };

	*plan = (struct plan){ 0 };
	return plan_directly(&draft, ends, limits->suspects, true) ||
	       (goal->size > EDID_BLOCK && plan_directly(&draft, ends, limits->suspects, false)) ||
	       plan_spoiling(&draft, ends, limits, false) ||
	       (!leavings_pass_as_edid(goal->data) && plan_spoiling(&draft, ends, limits, true));
}

bool plan_single_byte(const struct edid_image *chip, const struct write_ends *ends, size_t offset,
		      uint8_t wish, struct plan_step *step)
{
	*step = (struct plan_step){ .offset = offset, .size = 1, .data = { wish } };
	/* One value is the present one, and in the base block one more makes the checksum hold. */
	for (int tries = 0; tries < 3; tries++, step->data[0]++)
		if (step->data[0] != chip->data[offset] &&
		    simulate(chip, &(struct plan){ step, 1 }, ends, 0))
			return true;
	return false;
}
