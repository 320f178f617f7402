// SPDX-License-Identifier: MIT
#include "flash/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

/* As the kernel sees it: it mends a header with six bytes right, then tests the checksum. */
static bool is_accepted(const uint8_t block[static 128])
{
	return edid_header_score(block) >= 6 && edid_sum_holds_with_header(block);
}

static bool shows(const struct edid_image *state, const struct edid_image *edid)
{
	size_t size = edid_declared_size(edid->data, edid->size);
	size_t from = edid_header_score(state->data) == EDID_HEADER_SIZE ? 0 : EDID_HEADER_SIZE;

	if (size > edid->size)
		size = edid->size;
	if (size > state->size)
		size = state->size;
	return !memcmp(state->data + from, edid->data + from, size - from);
}

/*
 * The kernel drops a bad extension and uses the rest, so only the base block makes a state invalid.
 */
bool plan_is_safe(const struct edid_image *state, const struct plan_ends *ends)
{
	return !is_accepted(state->data) || shows(state, ends->old) || shows(state, ends->new);
}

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

/* Until the page size is proven, a step must also be safe if it rolls over. */
static bool simulate(const struct edid_image *chip, const struct plan *plan,
		     const struct plan_ends *ends, size_t suspects)
{
	struct edid_image state;

	edid_image_copy(&state, chip);
	for (size_t i = 0; i < plan->count; i++) {
		const struct plan_step *step = &plan->steps[i];
		uint8_t *bytes = state.data + step->offset;
		size_t exposed = plan_exposes(step, bytes, suspects);
		uint8_t held[EEPROM_MAX_WRITE];

		memcpy(held, bytes, step->size);
		for (size_t page = 1; page < step->size; page *= 2) {
			plan_outcome(step, held, page, bytes);
			if (exposed & page && !plan_is_safe(&state, ends))
				return false;
		}
		suspects &= ~exposed;
		memcpy(bytes, step->data, step->size);
		if (!plan_is_safe(&state, ends))
			return false;
	}
	return true;
}

struct draft {
	const struct edid_image *chip;
	const struct edid_image *goal;
	size_t unit;
	size_t spoilt; /* the offset of the unit with the spoilt byte, or SIZE_MAX */
	struct plan *plan;
};

static void add_unit(const struct draft *draft, size_t offset)
{
	struct plan_step *step;

	if (offset != draft->spoilt &&
	    !memcmp(draft->chip->data + offset, draft->goal->data + offset, draft->unit))
		return;
	step = ARRAY_ADD(draft->plan->steps, draft->plan->count);
	step->offset = offset;
	step->size = draft->unit;
	memcpy(step->data, draft->goal->data + offset, draft->unit);
}

static void add_extensions(const struct draft *draft)
{
	for (size_t offset = EDID_BLOCK; offset < draft->goal->size; offset += draft->unit)
		add_unit(draft, offset);
}

enum order {
	EXTENSIONS_FIRST,
	BASE_FIRST,
	BASE_BACKWARDS,
	/* For an invalid goal, which the checksum now on the chip might happen to make valid. */
	SPOILT_LAST,
};

/* Every other order ends with the spoilt byte's unit and then the checksum's. */
static void add_all(const struct draft *draft, enum order order)
{
	size_t last = EDID_BLOCK - draft->unit;

	if (order == EXTENSIONS_FIRST)
		add_extensions(draft);
	for (size_t at = 0; at < last; at += draft->unit) {
		size_t offset = order == BASE_BACKWARDS ? last - draft->unit - at : at;

		if (offset != draft->spoilt)
			add_unit(draft, offset);
	}
	if (order != EXTENSIONS_FIRST)
		add_extensions(draft);
	if (draft->spoilt < last && order != SPOILT_LAST)
		add_unit(draft, draft->spoilt);
	add_unit(draft, last);
	if (draft->spoilt < last && order == SPOILT_LAST)
		add_unit(draft, draft->spoilt);
}

static void clear(struct plan *plan)
{
	free(plan->steps);
	*plan = (struct plan){ 0 };
}

/* Spoil a byte first, with a value that keeps every state on the way invalid. */
static bool plan_spoiling(struct draft *draft, const struct plan_ends *ends,
			  const struct plan_limits *limits, enum order order)
{
	static const size_t offsets[] = {
		125, 124, 123, 122, 121, PLAN_SPOIL_FIRST, PLAN_SPOIL_LAST
	};
	struct plan *plan = draft->plan;

	for (size_t i = 0; i < ARRAY_SIZE(offsets); i++, clear(plan)) {
		size_t offset = offsets[i];

		*ARRAY_ADD(plan->steps, plan->count) =
			(struct plan_step){ .offset = offset, .size = 1, .spoils = true };
		draft->spoilt = offset - offset % draft->unit;
		add_all(draft, order);
		for (unsigned int flip = 1; flip < 256 && offset != limits->avoid; flip++) {
			plan->steps[0].data[0] = (uint8_t)(draft->chip->data[offset] ^ flip);
			if (simulate(draft->chip, plan, ends, limits->suspects))
				return true;
		}
	}
	return false;
}

bool plan_make(const struct edid_image *chip, const struct edid_image *goal,
	       const struct plan_ends *ends, const struct plan_limits *limits, struct plan *plan)
{
	struct draft draft = { chip, goal, limits->unit, SIZE_MAX, plan };

	*plan = (struct plan){ 0 };
	for (int order = 0; order < SPOILT_LAST; order++, clear(plan)) {
		add_all(&draft, order);
		if (simulate(chip, plan, ends, limits->suspects))
			return true;
	}
	return plan_spoiling(&draft, ends, limits, EXTENSIONS_FIRST) ||
	       (!is_accepted(goal->data) && plan_spoiling(&draft, ends, limits, SPOILT_LAST));
}

struct plan_step plan_single_byte(const struct edid_image *chip, const struct plan_ends *ends,
				  size_t offset, uint8_t wish)
{
	struct plan_step step = { .offset = offset, .size = 1, .data = { wish } };
	const struct plan plan = { &step, 1 };

	/*
	 * In the base block one value at most makes the checksum hold. Elsewhere none may be safe.
	 */
	for (int tries = 0;
	     tries < 3 && (step.data[0] == chip->data[offset] || !simulate(chip, &plan, ends, 0));
	     tries++)
		step.data[0]++;
	if (step.data[0] == chip->data[offset])
		step.data[0]++;
	return step;
}
