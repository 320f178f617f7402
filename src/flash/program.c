// SPDX-License-Identifier: MIT
#include "flash/program.h"

#include <stdlib.h>
#include <string.h>

#include "eeprom/reader.h"

/* Enough to halve a 32-byte write down to one byte and then try that several times. */
#define MAX_PASSES 10

#define MAX_MISSES 3

/* A few bytes, by two reads that agree. */
static bool read_twice(struct programmer *p, size_t offset, uint8_t *data, size_t size)
{
	uint8_t again[EEPROM_MAX_WRITE];

	for (int n = 0; n < 5; n++) {
		if (eeprom_read(p->eeprom, offset, again, size) != EEPROM_OK)
			return false;
		if (n && !memcmp(data, again, size))
			return true;
		memcpy(data, again, size);
	}
	return false;
}

bool program_is_erased(const uint8_t *data, size_t size)
{
	return data[0] == 0xff && !memcmp(data, data + 1, size - 1);
}

/*
 * Through an adapter that hides NAKs a busy chip reads as FF, so FF proves nothing until a byte
 * that is known to be something else has been read, or the write time has passed.
 */
static void await_truthful_reads(struct programmer *p, size_t offset, size_t size)
{
	for (size_t at = 0; at < p->chip.size; at++) {
		uint8_t witness = 0xff;

		if (p->chip.data[at] == 0xff ||
		    (at >= offset - offset % EEPROM_MAX_WRITE && at < offset + size))
			continue;
		for (int tries = 0; tries < 2 && witness == 0xff; tries++) {
			if (tries) {
				p->eeprom->blind = true;
				eeprom_settle();
			}
			eeprom_read(p->eeprom, at, &witness, 1);
		}
		p->vanished = witness == 0xff;
		p->saw_data = true;
		return;
	}
	eeprom_settle();
}

static bool reads_as(struct programmer *p, size_t offset, const uint8_t *expected, size_t size)
{
	uint8_t got[EDID_BLOCK];

	p->vanished = false;
	if (p->eeprom->written_at && program_is_erased(expected, size))
		await_truthful_reads(p, offset, size);

	for (size_t i = 0; i < size; i++)
		got[i] = (uint8_t)~expected[i];
	return eeprom_read(p->eeprom, offset, got, size) == EEPROM_OK &&
	       !memcmp(got, expected, size);
}

static bool reread_block(struct programmer *p, size_t offset)
{
	struct error err;
	int status;

	/*
	 * Something is amiss, and on a blank chip a fault of long reads would not have shown yet.
	 */
	eeprom_shorten_reads(p->eeprom);
	status = eeprom_read_block(p->eeprom, offset / EDID_BLOCK, p->chip.data + offset, &err);
	p->garbled = status && err.cause == CAUSE_UNSTABLE_READ;
	return !status;
}

/*
 * Learn what a write left. Bytes that are right only after a wait show an adapter that hides NAKs.
 */
static bool read_back(struct programmer *p, const struct plan_step *step)
{
	uint8_t *held = p->chip.data + step->offset;

	/* Twice, so that one corrupted read does not slow all the rest. */
	for (int tries = 0; tries < 2; tries++) {
		if (reads_as(p, step->offset, step->data, step->size)) {
			memcpy(held, step->data, step->size);
			p->saw_data |= !program_is_erased(held, step->size);
			return true;
		}
	}
	eeprom_settle();
	/* The first surprise may be the reads' fault, which only a whole block shows. */
	if (p->surprised ? !read_twice(p, step->offset, held, step->size)
			 : !reread_block(p, step->offset - step->offset % EDID_BLOCK))
		return false;
	p->surprised = true;
	p->eeprom->blind |= !memcmp(held, step->data, step->size);
	return true;
}

static enum eeprom_result send(struct programmer *p, const struct plan_step *step)
{
	enum eeprom_result result = eeprom_write(p->eeprom, step->offset, step->data, step->size);

	if (result == EEPROM_OK) {
		p->writes++;
		memset(p->touched + step->offset, true, step->size);
	}
	return result;
}

/* A write changed nothing. If the byte beside it cannot be changed either, that is protection. */
static enum program_result test_protection(struct programmer *p, size_t offset)
{
	size_t beside = offset < EDID_HEADER_SIZE ? EDID_HEADER_SIZE
						  : offset - offset % 8 + (offset % 8 == 4 ? 5 : 4);
	uint8_t held = p->chip.data[beside];
	struct plan_step step = plan_single_byte(&p->chip, &p->ends, beside, (uint8_t)~held);

	if (send(p, &step) == EEPROM_SILENT || !read_back(p, &step))
		return PROGRAM_LOST;
	if (p->chip.data[beside] == held)
		return PROGRAM_PROTECTED;
	/*
	 * Undone at once, or an interruption would leave a chip that its ledger row does not
	 * explain.
	 */
	step.data[0] = held;
	return send(p, &step) == EEPROM_SILENT || !read_back(p, &step) ? PROGRAM_LOST
								       : PROGRAM_AGAIN;
}

static void use_unit(struct programmer *p, size_t unit)
{
	p->limits.unit = unit ? unit : 1;
	p->limits.suspects &= p->limits.unit - 1;
}

/* The step's bytes were `was` and are not what was written. */
static enum program_result diagnose(struct programmer *p, const struct plan_step *step,
				    const uint8_t *was)
{
	const uint8_t *held = p->chip.data + step->offset;
	bool unchanged = !memcmp(held, was, step->size);
	uint8_t outcome[EEPROM_MAX_WRITE];

	for (size_t page = step->size / 2; page; page /= 2) {
		plan_outcome(step, was, page, outcome);
		if (!memcmp(held, outcome, step->size)) {
			use_unit(p, page);
			return PROGRAM_AGAIN;
		}
	}
	for (p->fault = step->offset;
	     p->chip.data[p->fault] == step->data[p->fault - step->offset];)
		p->fault++;
	p->limits.avoid = p->fault;
	p->careful = true;
	if (step->size > 1)
		use_unit(p, step->size / 2);
	else if (++p->misses >= MAX_MISSES)
		return PROGRAM_STUCK;
	return unchanged ? test_protection(p, p->fault) : PROGRAM_AGAIN;
}

static enum program_result take_step(struct programmer *p, const struct plan_step *step, bool check)
{
	uint8_t *held = p->chip.data + step->offset;
	size_t exposed = plan_exposes(step, held, p->limits.suspects);
	enum eeprom_result result = send(p, step);
	uint8_t was[EEPROM_MAX_WRITE];

	if (result == EEPROM_SILENT)
		return PROGRAM_LOST;
	if (result == EEPROM_UNSUPPORTED && step->size > 1) {
		use_unit(p, step->size / 2);
		return PROGRAM_AGAIN;
	}
	memcpy(was, held, step->size);
	if (result == EEPROM_OK && !check && !exposed && !step->spoils && !p->careful)
		memcpy(held, step->data, step->size);
	else if (!read_back(p, step) || p->vanished)
		return PROGRAM_LOST;
	if (memcmp(held, step->data, step->size) != 0)
		return diagnose(p, step, was);
	p->limits.suspects &= ~exposed;
	return PROGRAM_DONE;
}

void program_undo_blindly(struct programmer *p, const struct edid_image *old)
{
	for (size_t at = 0; at < old->size; at++)
		if (p->touched[at] && eeprom_write(p->eeprom, at, old->data + at, 1) != EEPROM_OK)
			return;
}

enum program_result program_refresh(struct programmer *p, size_t size)
{
	for (size_t offset = 0; offset < size; offset += EDID_BLOCK)
		if (!reread_block(p, offset))
			return PROGRAM_LOST;
	return PROGRAM_DONE;
}

/* One read that matches is proof; one that does not is read again until two agree. */
static enum program_result verify(struct programmer *p, const struct edid_image *goal, size_t from)
{
	enum program_result result = PROGRAM_DONE;

	for (size_t offset = from; offset < goal->size; offset += EDID_BLOCK) {
		if (reads_as(p, offset, goal->data + offset, EDID_BLOCK))
			continue;
		eeprom_settle();
		if (!reread_block(p, offset))
			return PROGRAM_LOST;
		for (size_t at = offset; at < offset + EDID_BLOCK && result == PROGRAM_DONE; at++) {
			if (p->chip.data[at] != goal->data[at]) {
				p->fault = at;
				p->careful = true;
				result = PROGRAM_AGAIN;
			}
		}
	}
	return result;
}

static enum program_result follow(struct programmer *p, const struct plan *plan,
				  const struct edid_image *goal)
{
	enum program_result result = PROGRAM_DONE;
	bool wrote_extension = false;

	for (size_t i = 0; i < plan->count && result == PROGRAM_DONE; i++) {
		const struct plan_step *step = &plan->steps[i];
		bool is_last = i + 1 == plan->count;
		/* Protection can cover half a chip, so each block's first write is read back. */
		bool enters_block =
			i ? step->offset / EDID_BLOCK != step[-1].offset / EDID_BLOCK : !p->writes;

		/* The last write makes the EDID valid, and must not do so over a bad extension. */
		if (is_last && wrote_extension && !p->thorough && step->offset < EDID_BLOCK)
			result = verify(p, goal, EDID_BLOCK);
		if (result == PROGRAM_DONE) {
			p->sealed |= is_last;
			result = take_step(
				p, step,
				enters_block || (p->thorough ? !is_last
							     : !i && step->offset >= EDID_BLOCK));
		}
		wrote_extension |= step->offset >= EDID_BLOCK;
		if (p->progress && result == PROGRAM_DONE)
			p->progress(p->context, i + 1, plan->count);
	}
	return result == PROGRAM_DONE ? verify(p, goal, 0) : result;
}

enum program_result program_run(struct programmer *p, const struct edid_image *goal)
{
	enum program_result result = PROGRAM_AGAIN;

	p->misses = 0;
	for (int pass = 0; pass < MAX_PASSES && result == PROGRAM_AGAIN; pass++) {
		struct plan plan;

		if (plan_make(&p->chip, goal, &p->ends, &p->limits, &plan))
			result = follow(p, &plan, goal);
		else
			use_unit(p, p->limits.unit / 2);
		free(plan.steps);
	}
	return result == PROGRAM_AGAIN ? PROGRAM_STUCK : result;
}

/* A byte that has to change anyway costs nothing to undo; failing that, one that may be spoilt. */
static struct plan_step choose_probe(const struct programmer *p, const struct edid_image *goal)
{
	size_t spare =
		p->limits.avoid == PLAN_SPOIL_FIRST ? PLAN_SPOIL_FIRST + 1 : PLAN_SPOIL_FIRST;

	for (size_t at = 0; at < PLAN_SPOIL_FIRST && !p->careful; at++) {
		if (p->chip.data[at] != goal->data[at]) {
			struct plan_step step =
				plan_single_byte(&p->chip, &p->ends, at, goal->data[at]);

			if (step.data[0] == goal->data[at])
				return step;
		}
	}
	return plan_single_byte(&p->chip, &p->ends, spare, (uint8_t)~p->chip.data[spare]);
}

enum program_result program_probe(struct programmer *p, const struct edid_image *goal)
{
	enum program_result result = PROGRAM_AGAIN;
	struct plan_step step;
	size_t suspects = 0;

	for (size_t number = 1; number * EDID_BLOCK < goal->size; number *= 2)
		suspects |= eeprom_may_mirror(&p->chip, number) ? number : 0;
	for (int tries = 0; tries < 2 && result == PROGRAM_AGAIN; tries++) {
		step = choose_probe(p, goal);
		result = take_step(p, &step, true);
	}
	if (result != PROGRAM_DONE)
		return result == PROGRAM_AGAIN ? PROGRAM_STUCK : result;
	for (size_t number = 1; number <= suspects; number *= 2) {
		uint8_t twin;

		if (!(suspects & number))
			continue;
		if (!read_twice(p, number * EDID_BLOCK + step.offset, &twin, 1))
			return PROGRAM_LOST;
		if (twin != p->chip.data[number * EDID_BLOCK + step.offset]) {
			p->fault = number * EDID_BLOCK;
			return PROGRAM_MIRROR;
		}
	}
	return PROGRAM_DONE;
}
