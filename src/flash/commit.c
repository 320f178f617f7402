// SPDX-License-Identifier: MIT
/* The write itself, its roll-back, and the words for how it ended. */
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/contents.h"
#include "eeprom/reader.h"
#include "flash/leavings.h"
#include "flash/program.h"
#include "flash/session.h"

static bool needs_probe(const struct session *session)
{
	const struct flash_result *result = session->result;
	enum edid_contents contents = edid_contents(result->before.data);

	for (size_t number = 1; number * EDID_BLOCK < result->target.size; number *= 2)
		if (eeprom_may_mirror(&result->before, number))
			return true;
	return contents == EDID_CONTENTS_UNKNOWN ||
	       (contents == EDID_CONTENTS_BLANK && !session->bus->connector[0]);
}

/* The backup of a small chip can hold its mirror too. */
static bool repeats_every(const struct edid_image *image, size_t size)
{
	return !memcmp(image->data, image->data + size, image->size - size);
}

static int explain_protection(const struct session *session, const struct programmer *p)
{
	const char *connector = session->bus->connector;
	struct error *err = session->err;

	error_format(err, STATUS_PROTECTED, CAUSE_WRITE_PROTECTED,
		     "the EEPROM ignored the write%s; it is probably write-protected",
		     p->fault >= EDID_BLOCK ? " above byte 127" : "");
	if (edid_contents(session->result->before.data) == EDID_CONTENTS_BLANK && !connector[0])
		error_append(err, ", or a 24C32 or larger part, which takes two address bytes and "
				  "cannot hold an EDID");
	if (session->job->request.station)
		return STATUS_PROTECTED;
	return error_append(
		err,
		".\nThe ways out, under \"Write protection\" in edidflash(1):\n"
		"  - tie the EEPROM's WP pin to ground, or on a 24LC21 hold VCLK high;\n"
		"  - write the chip with an external programmer (--generate SOURCE --format "
		"ihex);\n"
		"  - leave the chip, save the image as /lib/firmware/edid/edidflash.bin and boot "
		"with\n"
		"    drm.edid_firmware=%s%sedid/edidflash.bin",
		connector, connector[0] ? ":" : "");
}

static int explain(const struct session *session, const struct programmer *p,
		   enum program_result outcome)
{
	struct error *err = session->err;

	if (outcome == PROGRAM_PROTECTED)
		return explain_protection(session, p);
	if (outcome == PROGRAM_MIRROR)
		return error_set(
			err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
			"the image has %zu bytes and does not fit: memory past byte %zu only "
			"mirrors the start%s",
			session->result->target.size, p->fault - 1,
			p->fault > EDID_BLOCK ? ", or the adapter loses the segment pointer" : "");
	if (outcome == PROGRAM_STUCK)
		return error_set(err, STATUS_ROLLED_BACK, CAUSE_VERIFY_FAILED,
				 "byte 0x%02zX does not keep what is written to it", p->fault);
	if (p->garbled)
		return error_set(err, STATUS_ROLLED_BACK, CAUSE_UNSTABLE_READ,
				 "during the write, reads turned out not to be trustworthy");
	return error_set(err, STATUS_ROLLED_BACK, CAUSE_INTERRUPTED,
			 "the chip stopped answering during the write");
}

/* Returns whether the chip is verified to be as it was found. */
static bool roll_back(const struct session *session, struct programmer *p,
		      enum program_result outcome, size_t size)
{
	const struct flash_result *result = session->result;
	struct edid_image goal;

	edid_image_set(&goal, result->before.data, size);
	p->progress = NULL;
	p->careful = false;
	if (program_refresh(p, size) != PROGRAM_DONE) {
		/*
		 * Reads that repeat a few bytes look like a blank chip until something is written.
		 */
		if (!p->garbled || edid_contents(result->before.data) != EDID_CONTENTS_BLANK)
			return false;
		program_undo_blindly(p, &goal);
		p->saw_data = false;
		if (program_refresh(p, size) != PROGRAM_DONE)
			return false;
	}
	/* What answers after a silence may be another panel. */
	if (outcome == PROGRAM_LOST && leavings_judge(&p->chip, &p->ends) == LEAVINGS_NO)
		return false;
	/* Through an adapter that hides NAKs, a chip that is gone reads as a blank one. */
	if (p->saw_data && program_is_erased(p->chip.data, size))
		return false;
	return !memcmp(p->chip.data, goal.data, size) || program_run(p, &goal) == PROGRAM_DONE;
}

static int fail(struct session *session, struct programmer *p, enum program_result outcome,
		size_t size)
{
	struct flash_result *result = session->result;
	int status = explain(session, p, outcome);

	result->may_hold_target = p->sealed;
	if (roll_back(session, p, outcome, size)) {
		edid_image_copy(&result->after, &result->before);
		result->may_hold_target = false;
		return status;
	}
	session->unsettled = true;
	if (!p->writes)
		return eeprom_silence(&session->eeprom, session->err);
	if (status == STATUS_PROTECTED)
		error_format(session->err, STATUS_BROKEN, CAUSE_VERIFY_FAILED,
			     "the chip took a part of the write, and then no more");
	session->err->status = STATUS_BROKEN;
	return STATUS_BROKEN;
}

int commit_write(struct session *session)
{
	struct flash_result *result = session->result;
	struct programmer *p = alloc_zero(sizeof(*p));
	enum program_result outcome = PROGRAM_DONE;
	struct edid_image goal;
	int status = 0;

	p->eeprom = &session->eeprom;
	p->ends = (struct plan_ends){ &result->before, &result->target };
	p->limits = (struct plan_limits){ .unit = result->page_size,
					  .suspects = result->page_size - 1 };
	p->thorough = edid_contents(result->before.data) != EDID_CONTENTS_BLANK;
	p->progress = session->job->progress;
	p->context = session->job->context;
	edid_image_copy(&p->chip, &result->before);
	edid_image_copy(&goal, &result->target);
	if (needs_probe(session))
		outcome = program_probe(p, &goal);
	if (outcome == PROGRAM_MIRROR) {
		outcome = repeats_every(&goal, p->fault) ? PROGRAM_DONE : outcome;
		goal.size = p->chip.size = p->fault;
	}
	if (outcome == PROGRAM_DONE)
		outcome = program_run(p, &goal);
	result->page_size = p->limits.unit;
	if (outcome == PROGRAM_DONE) {
		edid_image_copy(&result->after, &result->target);
		result->may_hold_target = true;
		session->unsettled = false;
	} else {
		status = fail(session, p, outcome, goal.size);
	}
	result->effect = !status                   ? EFFECT_COMPLETE
			 : status == STATUS_BROKEN ? EFFECT_PARTIAL
						   : EFFECT_NONE;
	result->writes = p->writes;
	free(p);
	return status;
}
