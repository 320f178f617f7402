// SPDX-License-Identifier: MIT
#include "flash/guard.h"

#include <string.h>

#include "bus/quirks.h"
#include "edid/check.h"
#include "edid/contents.h"
#include "eeprom/identify.h"
#include "flash/explain.h"

/* A block that differs from the image in no more bytes than this is a damaged copy of it. */
#define DAMAGED_BYTES 24

int guard_image(const struct flash_job *job, const struct edid_image *image, struct findings *notes,
		struct error *err)
{
	bool exact = job->purpose != LINEAGE_WRITE; /* a backup goes back as it is, valid or not */

	/* Such contents could never be told from a failed read, so nothing could verify them. */
	if (edid_repeat_period(image->data) > 1)
		return error_set(
			err, STATUS_INPUT, CAUSE_BAD_IMAGE,
			"the image is a short pattern over and over: a failed read, not an EDID");
	for (size_t at = EDID_BLOCK; at < image->size && !exact; at += EDID_BLOCK)
		if (edid_repeat_period(image->data + at) ||
		    edid_header_score(image->data + at) == EDID_HEADER_SIZE)
			findings_add(notes, FINDING_WARNING,
				     "the image's block %zu looks like a failed read, and is "
				     "written as it is",
				     at / EDID_BLOCK);
	if (exact || !edid_require_sound(image, err))
		return 0;
	if (job->force & FLASH_FORCE_IMAGE) {
		findings_add(notes, FINDING_WARNING, "the image is not sound: %s", err->text);
		return 0;
	}
	error_prefix(err, "the image is not sound");
	return error_append(err, ". See --check and --repair; --force image writes it as it is");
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

/* Blank, or an extension that an earlier EDID left behind. */
static bool is_unused(const uint8_t block[static 128])
{
	return edid_contents(block) == EDID_CONTENTS_BLANK || !edid_sum(block, EDID_BLOCK);
}

/* A chip is blank only if what the image would cover above is unused too. */
static enum edid_contents judge_contents(const struct session *session)
{
	const struct edid_image *chip = &session->result->before;
	enum edid_contents contents = edid_contents(chip->data);
	const uint8_t *upper = chip->data + EDID_BLOCK;

	if (contents != EDID_CONTENTS_BLANK || chip->size == EDID_BLOCK || session->part ||
	    is_unused(upper))
		return contents;
	return edid_contents(upper) == EDID_CONTENTS_SPD ? EDID_CONTENTS_SPD
							 : EDID_CONTENTS_UNKNOWN;
}

/* A part with one address byte spans several addresses, and a module may sit at any of them. */
static bool shares_address_with_spd(const struct session *session)
{
	const struct eeprom_part *part = session->part;
	size_t addresses = part && part->address_bytes == 1
				   ? (part->size + EEPROM_SEGMENT - 1) / EEPROM_SEGMENT
				   : 1;
	struct edid_image cells;

	if (session->bus->declares_spd & ((1U << addresses) - 1))
		return true;
	if (!part)
		return false;
	edid_image_copy(&cells, &session->result->before);
	eeprom_part_to_cells(&cells, session->offset);
	for (size_t i = 0; i < addresses; i++)
		if (edid_is_intact_spd(cells.data + i * EEPROM_SEGMENT))
			return true;
	return session->offset && session->offset < EEPROM_SEGMENT &&
	       edid_contents(cells.data) == EDID_CONTENTS_SPD;
}

static bool may_overwrite_unknown(const struct session *session)
{
	const struct flash_result *result = session->result;
	const uint8_t *chip = result->before.data;

	if (session->written_by_us || session->job->force & FLASH_FORCE_CONTENTS)
		return true;
	if (result->resumes && is_partly_written(chip, result->resumed_target.data))
		return true;
	return session->image && edid_contents(chip) != EDID_CONTENTS_BLANK &&
	       is_partly_written(chip, session->image->data);
}

/* Where on a named part an EDID lies, if not where it was looked for. */
static void point_to_edid(const struct session *session)
{
	const struct edid_image *chip = &session->result->before;

	for (size_t at = EEPROM_MAX_WRITE; at + EDID_BLOCK <= chip->size; at += EEPROM_MAX_WRITE) {
		if (edid_header_score(chip->data + at) == EDID_HEADER_SIZE) {
			error_append(session->err, ". There is an EDID at --offset %zu",
				     (session->offset + at) % chip->size);
			return;
		}
	}
}

int guard_contents(const struct session *session)
{
	const struct flash_result *result = session->result;
	enum edid_contents contents = judge_contents(session);
	/* The ledger vouches for leavings that only happen to look like an SPD. */
	bool vouched = result->resumes && !result->doubtful && session->bus->class != BUS_SYSTEM;
	struct eeprom eeprom = session->eeprom;

	if (shares_address_with_spd(session) || (contents == EDID_CONTENTS_SPD && !vouched))
		return error_set(session->err, STATUS_REFUSED, CAUSE_SPD,
				 "the chip is a memory module's SPD, which edidflash never "
				 "overwrites, whatever is forced");
	if (contents != EDID_CONTENTS_UNKNOWN || may_overwrite_unknown(session))
		return 0;
	error_format(
		session->err, STATUS_REFUSED, CAUSE_UNKNOWN_CONTENTS,
		"the chip is neither blank nor holds an EDID, so it may belong to another device. "
		"Look at it with --read --format hex; --force contents overwrites it");
	if (session->part)
		point_to_edid(session);
	else if (eeprom_seems_larger(&eeprom))
		error_append(session->err, ". " EXPLAIN_SEEMS_LARGER);
	return STATUS_REFUSED;
}

/*
 * On a named part, what follows the EDID may be the panel's firmware. The extension count does not
 * decide that alone, since it may be the very byte that is damaged.
 */
static bool may_be_firmware(const struct flash_result *result, size_t at)
{
	const uint8_t *block = result->original.data + at;
	size_t differing = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++)
		differing += block[i] != result->target.data[at + i];
	if (differing <= DAMAGED_BYTES || edid_contents(block) == EDID_CONTENTS_BLANK)
		return false;
	return !edid_has_extension_tag(block) ||
	       (edid_sum(block, EDID_BLOCK) &&
		(!edid_sum_holds_with_header(result->original.data) ||
		 at >= flash_edid_size(&result->original, false)));
}

static int guard_neighbour(const struct session *session)
{
	const struct flash_result *result = session->result;

	if (session->offset + result->target.size > session->part->size)
		return error_set(session->err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
				 "the image has %zu bytes and does not fit: the %s ends %zu bytes "
				 "after the offset",
				 result->target.size, session->part->name,
				 session->part->size - session->offset);
	for (size_t at = EDID_BLOCK;
	     at < result->target.size && !(session->job->force & FLASH_FORCE_CONTENTS);
	     at += EDID_BLOCK)
		if (may_be_firmware(result, at))
			return error_set(
				session->err, STATUS_REFUSED, CAUSE_UNKNOWN_CONTENTS,
				"the image would run into other data at byte %zu of the chip, "
				"which may be firmware; --force contents overwrites it",
				session->offset + at);
	return 0;
}

int guard_target(const struct session *session)
{
	const struct flash_result *result = session->result;
	unsigned int quirks = bus_quirks(session->bus);
	bool is_whole_backup = session->job->purpose == LINEAGE_RESTORE &&
			       result->target.size == result->before.size;
	bool needs_segment =
		!session->part && result->target.size > EEPROM_SEGMENT &&
		memcmp(result->before.data + EEPROM_SEGMENT, result->target.data + EEPROM_SEGMENT,
		       result->target.size - EEPROM_SEGMENT) != 0;

	if (session->part && !is_whole_backup && guard_neighbour(session))
		return session->err->status;
	if (quirks & QUIRK_NO_WRITE || (quirks & QUIRK_NO_SEGMENT_WRITE && needs_segment))
		return explain_adapter(session, !(quirks & QUIRK_NO_WRITE));
	return 0;
}
