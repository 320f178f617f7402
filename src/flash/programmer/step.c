// SPDX-License-Identifier: MIT
#include "flash/programmer/step.h"

#include <string.h>

#include "flash/programmer/diagnosis.h"

/* Parts that need VCLK high take writes only now and then, so a byte gets several tries. */
#define MAX_MISSES 3

static enum run_end end_of(enum reading reading)
{
	static const enum run_end ends[] = {
		[READING_MATCHES] = RUN_DONE,
		[READING_DIFFERS] = RUN_REPLAN,
		[READING_SILENT] = RUN_SILENT,
		[READING_GARBLED] = RUN_GARBLED,
	};

	return ends[reading];
}

enum run_end step_confirm(struct run *run, size_t offset, size_t size)
{
	enum reading reading = knowledge_confirm(run->known, run->eeprom, offset, size);

	if (reading == READING_DIFFERS)
		run->known->checking = CHECK_ALL;
	return end_of(reading);
}

/* A write that was refused half way may still have stored something, so it counts as sent. */
static enum eeprom_result send(struct run *run, const struct plan_step *step)
{
	enum eeprom_result result = eeprom_write(run->eeprom, step->offset, step->data, step->size);

	run->outcome.writes += result == EEPROM_OK;
	if (result == EEPROM_OK || result == EEPROM_REJECTED)
		memcpy(run->known->held.data + step->offset, step->data, step->size);
	return result;
}

static enum run_end send_byte(struct run *run, const struct plan_step *step)
{
	return send(run, step) == EEPROM_SILENT ? RUN_SILENT : step_confirm(run, step->offset, 1);
}

/* A byte in the same page, but not of the header; failing that, one that may be spoilt. */
static struct plan_step choose_witness(const struct run *run, size_t offset)
{
	const struct edid_image *held = &run->known->held;
	size_t beside = offset < EDID_HEADER_SIZE ? EDID_HEADER_SIZE
						  : offset - offset % 8 + (offset % 8 == 4 ? 5 : 4);
	struct plan_step step;

	if (!plan_single_byte(held, run->ends, beside, (uint8_t)~held->data[beside], &step))
		plan_single_byte(held, run->ends, LEAVINGS_SPOIL_FIRST,
				 (uint8_t)~held->data[LEAVINGS_SPOIL_FIRST], &step);
	return step;
}

/* A write changed nothing. If another byte cannot be changed either, that is protection. */
static enum run_end test_protection(struct run *run, size_t offset)
{
	struct plan_step witness = choose_witness(run, offset);
	uint8_t was = run->known->held.data[witness.offset];
	enum run_end end = send_byte(run, &witness);

	if (end > RUN_REPLAN)
		return end;
	if (run->known->held.data[witness.offset] == was)
		return RUN_PROTECTED;
	/* It is put back at once, so that an interruption seldom finds a byte of neither end. */
	witness.data[0] = was;
	end = send_byte(run, &witness);
	return end == RUN_DONE ? RUN_REPLAN : end;
}

static enum run_end treat(struct run *run, const struct plan_step *step, struct diagnosis diagnosis,
			  bool acknowledged)
{
	struct knowledge *known = run->known;

	if (diagnosis.symptom == SYMPTOM_NONE)
		return RUN_REPLAN;
	if (diagnosis.symptom == SYMPTOM_ROLLED_OVER) {
		knowledge_limit_unit(known, diagnosis.page);
		return RUN_REPLAN;
	}
	run->outcome.at = known->limits.avoid = diagnosis.first;
	known->checking = CHECK_ALL;
	if (step->size > 1)
		knowledge_limit_unit(known, step->size / 2);
	else if (++run->misses >= MAX_MISSES)
		return RUN_STUCK;
	/* An adapter may refuse a long write in the same way as a protected chip does. */
	if (diagnosis.symptom == SYMPTOM_IGNORED && (acknowledged || step->size == 1))
		return test_protection(run, diagnosis.first);
	return RUN_REPLAN;
}

static size_t first_change(const struct plan_step *step, const uint8_t *was)
{
	size_t same = 0;

	while (same + 1 < step->size && was[same] == step->data[same])
		same++;
	return step->offset + same;
}

enum run_end step_take(struct run *run, const struct plan_step *step, bool may_defer)
{
	struct knowledge *known = run->known;
	uint8_t *held = known->held.data + step->offset;
	size_t exposed = plan_exposes(step, held, known->limits.suspects);
	uint8_t was[EEPROM_MAX_WRITE];
	enum eeprom_result result;
	enum reading reading = READING_MATCHES;

	memcpy(was, held, step->size);
	result = send(run, step);
	if (result == EEPROM_SILENT)
		return RUN_SILENT;
	if (result == EEPROM_UNSUPPORTED) {
		run->outcome.at = step->offset;
		knowledge_limit_unit(known, step->size / 2);
		return step->size > 1 ? RUN_REPLAN : RUN_ADAPTER_REFUSES;
	}
	if (!may_defer || exposed || step->spoils || result != EEPROM_OK)
		reading = knowledge_confirm(known, run->eeprom, step->offset, step->size);
	else if (!known->writable[step->offset / KNOWLEDGE_REGION])
		reading = knowledge_confirm(known, run->eeprom, first_change(step, was), 1);
	if (reading == READING_DIFFERS)
		return treat(run, step, diagnose(step, was, held), result == EEPROM_OK);
	if (reading == READING_MATCHES)
		known->limits.suspects &= ~exposed;
	return end_of(reading);
}
