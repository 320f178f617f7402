// SPDX-License-Identifier: MIT
/* What may be written, and over what. */
#include <string.h>

#include "edid/check.h"
#include "edid/contents.h"
#include "flash/session.h"

int flash_check_image(const struct flash_job *job, const struct edid_image *image,
		      struct findings *notes, struct error *err)
{
	/* Such contents could never be told from a failed read, so nothing could verify them. */
	if (edid_repeat_period(image->data) > 1)
		return error_set(
			err, STATUS_INPUT, CAUSE_BAD_IMAGE,
			"the image is a short pattern over and over: a failed read, not an EDID");
	for (size_t at = EDID_BLOCK; at < image->size && !job->exact; at += EDID_BLOCK)
		if (edid_repeat_period(image->data + at) ||
		    edid_header_score(image->data + at) == EDID_HEADER_SIZE)
			findings_add(notes, FINDING_WARNING,
				     "the image's block %zu looks like a failed read, and is "
				     "written as it is",
				     at / EDID_BLOCK);
	if (job->exact || !edid_require_sound(image, err))
		return 0;
	if (job->force & FLASH_FORCE_IMAGE) {
		findings_add(notes, FINDING_WARNING, "the image is not sound: %s", err->text);
		return 0;
	}
	error_prefix(err, "the image is not sound");
	return error_append(err,
			    ". See --check and --fix-checksum; --force image writes it as it is");
}

/* Part blank and part the target, rolled over or not: a write that was cut short. */
static bool is_partly_written(const uint8_t chip[static 128], const uint8_t target[static 128])
{
	bool on_ones = true;
	bool on_zeros = true;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		bool written = memchr(target + i, chip[i], FLASH_PAGE_SIZE - i % FLASH_PAGE_SIZE);

		on_ones &= written || chip[i] == 0xff;
		on_zeros &= written || chip[i] == 0x00;
	}
	return on_ones || on_zeros;
}

/* A chip is blank only if what the image would cover above holds nothing but stale extensions. */
static enum edid_contents judge_contents(const struct edid_image *chip)
{
	enum edid_contents contents = edid_contents(chip->data);
	const uint8_t *upper = chip->data + EDID_BLOCK;

	if (contents != EDID_CONTENTS_BLANK || chip->size == EDID_BLOCK ||
	    edid_contents(upper) == EDID_CONTENTS_BLANK || !edid_sum(upper, EDID_BLOCK))
		return contents;
	return edid_contents(upper) == EDID_CONTENTS_SPD ? EDID_CONTENTS_SPD
							 : EDID_CONTENTS_UNKNOWN;
}

int guard_contents(const struct session *session)
{
	const struct flash_result *result = session->result;
	const struct flash_job *job = session->job;
	enum edid_contents contents = judge_contents(&result->before);
	bool resumes = result->resumes && !session->doubts_resuming;

	/* The ledger vouches for leavings that only happen to look like something else. */
	if (session->bus->declares_spd ||
	    (contents == EDID_CONTENTS_SPD && !(resumes && session->bus->class != BUS_SYSTEM)))
		return error_set(session->err, STATUS_REFUSED, CAUSE_SPD,
				 "the chip is a memory module's SPD, which edidflash never "
				 "overwrites, whatever is forced");
	if (contents != EDID_CONTENTS_UNKNOWN || resumes ||
	    (result->resumes &&
	     is_partly_written(result->before.data, result->resumed_target.data)) ||
	    job->force & FLASH_FORCE_CONTENTS ||
	    (job->vouched && !memcmp(job->vouched->data, result->before.data, EDID_BLOCK)) ||
	    (job->image && edid_contents(result->before.data) != EDID_CONTENTS_BLANK &&
	     is_partly_written(result->before.data, job->image->data)))
		return 0;
	return error_set(
		session->err, STATUS_REFUSED, CAUSE_UNKNOWN_CONTENTS,
		"the chip is neither blank nor holds an EDID, so it may belong to another device. "
		"Look at it with --read --format hex; --force contents overwrites it");
}
