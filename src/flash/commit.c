// SPDX-License-Identifier: MIT
#include "flash/commit.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/contents.h"
#include "eeprom/reader.h"
#include "flash/explain.h"
#include "flash/programmer/program.h"
#include "flash/record.h"

static void progress(void *context, size_t done, size_t total)
{
	struct session *session = context;
	const struct flash_job *job = session->job;

	if (done + 1 == total)
		record_sealing(session);
	if (job->progress && done)
		job->progress(job->context, done, total);
}

/*
 * Whether the goal can do without the memory that has turned out to be a mirror. The backup of a
 * small chip may hold its mirror too, and a test only wants to know where the chip ends.
 */
static bool may_shorten(const struct session *session, const struct edid_image *goal, size_t size)
{
	return !session->part && (session->job->purpose == LINEAGE_TEST ||
				  !memcmp(goal->data, goal->data + size, goal->size - size));
}

static struct run_outcome write_target(struct session *session, struct knowledge *known)
{
	struct flash_result *result = session->result;
	struct edid_image goal;
	const struct program_request request = {
		&goal, { &result->before, &result->target }, progress, session
	};
	struct run_outcome outcome;

	edid_image_copy(&goal, &result->target);
	knowledge_init(known, &session->eeprom, &result->before,
		       session->part || session->job->purpose == LINEAGE_TEST ? result->before.size
									      : goal.size,
		       result->page_size);
	outcome = program_run(&session->eeprom, known, &request);
	result->writes += outcome.writes;
	if (outcome.end == RUN_MIRROR && may_shorten(session, &goal, outcome.at)) {
		result->chip_ends = true;
		goal.size = goal.size < outcome.at ? goal.size : outcome.at;
		outcome = program_run(&session->eeprom, known, &request);
		result->writes += outcome.writes;
	}
	result->page_size = known->limits.unit;
	result->chip_size = known->held.size;
	return outcome;
}

/* For when reads cannot be trusted. Single bytes are safe on any chip. */
static void undo_without_reading(struct session *session, struct knowledge *known,
				 const struct edid_image *old)
{
	for (size_t at = 0; at < old->size; at++) {
		if (known->held.data[at] != old->data[at] &&
		    eeprom_write(&session->eeprom, at, old->data + at, 1) != EEPROM_OK)
			return;
		known->held.data[at] = old->data[at];
	}
}

enum roll_back {
	BACK_VERIFIED,
	BACK_NOTHING_STORED, /* the chip takes two address bytes, and was sent none but probes */
	BACK_FAILED,
};

static enum roll_back roll_back(struct session *session, struct knowledge *known, enum run_end end)
{
	struct flash_result *result = session->result;
	struct eeprom *eeprom = &session->eeprom;
	struct edid_image goal;
	const struct program_request request = { .goal = &goal,
						 .ends = { &result->before, &result->target } };
	struct run_outcome outcome;
	enum reading reading;

	edid_image_set(&goal, result->before.data,
		       result->target.size < known->held.size ? result->target.size
							      : known->held.size);
	/*
	 * Reads cannot show what to undo if the probe has failed, or if they have turned out to
	 * repeat a few bytes, which on a blank chip went unnoticed.
	 */
	if (end != RUN_SILENT &&
	    (!known->addressing_proven ||
	     (end == RUN_GARBLED && edid_contents(goal.data) == EDID_CONTENTS_BLANK)))
		undo_without_reading(session, known, &goal);
	reading = knowledge_refresh(known, eeprom, goal.size);
	if (reading == READING_DIFFERS && !memcmp(known->held.data, goal.data, goal.size))
		return BACK_VERIFIED;
	/*
	 * A part with two address bytes reads from wherever the probe has pointed it, and is never
	 * busy after a probe.
	 */
	if (!known->addressing_proven && reading != READING_SILENT && end != RUN_SILENT &&
	    !eeprom->cycles && (!session->part || session->part->address_bytes == 1))
		return BACK_NOTHING_STORED;
	/* What answers after a silence may be another panel. */
	if (reading != READING_DIFFERS ||
	    (end == RUN_SILENT && !leavings_judge(&known->held, &request.ends)))
		return BACK_FAILED;
	known->checking = CHECK_BEFORE_NEXT;
	outcome = program_run(eeprom, known, &request);
	result->writes += outcome.writes;
	return outcome.end == RUN_DONE ? BACK_VERIFIED : BACK_FAILED;
}

/* `outcome` is a failure, or the success of a test. */
static int go_back(struct session *session, struct knowledge *known,
		   const struct run_outcome *outcome)
{
	struct flash_result *result = session->result;
	struct error *err = session->err;
	int status = outcome->end ? explain_run(session, outcome) : 0;
	enum roll_back back = roll_back(session, known, outcome->end);

	if (back == BACK_VERIFIED) {
		edid_image_copy(&result->after, &result->before);
		return status;
	}
	if (back == BACK_NOTHING_STORED)
		return explain_run(session, &(struct run_outcome){ .end = RUN_TWO_ADDRESS_BYTES });
	result->effect = EFFECT_PARTIAL;
	result->may_hold_target = outcome->sealed;
	if (!result->writes)
		return eeprom_silence(&session->eeprom, err);
	if (!status || status == STATUS_PROTECTED)
		error_format(err, STATUS_BROKEN, CAUSE_VERIFY_FAILED,
			     "the chip took a part of the write, and then no more");
	err->status = STATUS_BROKEN;
	return STATUS_BROKEN;
}

int commit_write(struct session *session)
{
	struct flash_result *result = session->result;
	struct knowledge *known = alloc_zero(sizeof(*known));
	struct run_outcome outcome = write_target(session, known);
	int status = 0;

	if (outcome.end == RUN_DONE && session->job->purpose != LINEAGE_TEST) {
		edid_image_copy(&result->after, &result->target);
		result->effect = EFFECT_COMPLETE;
		result->may_hold_target = true;
	} else {
		status = go_back(session, known, &outcome);
	}
	free(known);
	return status;
}
