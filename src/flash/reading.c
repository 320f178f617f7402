// SPDX-License-Identifier: MIT
#include "flash/reading.h"

#include "edid/contents.h"
#include "eeprom/identify.h"
#include "eeprom/reader.h"

/* Under a wrong checksum the extension count may be the damaged byte, and too low. */
static void read_undeclared(struct session *session)
{
	struct edid_image *chip = &session->result->before;
	struct error unheeded;

	if (!edid_recognisable(chip->data) || edid_sum_holds_with_header(chip->data) ||
	    session->result->shortfall.status)
		return;
	for (size_t at = chip->size;
	     at < EDID_MAX_SIZE &&
	     !eeprom_extend(&session->eeprom, chip, at + EDID_BLOCK, &unheeded);
	     at += EDID_BLOCK) {
		if (eeprom_may_mirror(chip, at / EDID_BLOCK))
			chip->size = at;
		if (chip->size == at || edid_sum(chip->data + at, EDID_BLOCK) ||
		    edid_repeat_period(chip->data + at))
			return;
	}
}

static int check_part(struct session *session)
{
	int status = session->part ? eeprom_check_part(&session->eeprom, session->part,
						       session->offset, session->err)
				   : 0;

	if (!status || session->err->cause != CAUSE_WRONG_CHIP || session->job->part ||
	    session->job->restore_id)
		return status;
	/* A bare restore took the part from the last write on this bus, which was to another chip.
	 */
	session->part = NULL;
	session->offset = 0;
	eeprom_init(&session->eeprom, session->eeprom.bus);
	return 0;
}

int reading_begin(struct session *session)
{
	struct flash_result *result = session->result;
	int status = check_part(session);

	if (!status)
		status = eeprom_read_edid(&session->eeprom, &result->before, &result->shortfall,
					  session->err);
	if (!status && session->job->reads_undeclared && !session->part)
		read_undeclared(session);
	/* A part that was read only half way is no backup of it. */
	if (status && session->part)
		result->before.size = 0;
	result->method = eeprom_method_name(&session->eeprom);
	edid_image_copy(&result->original, &result->before);
	return status;
}

int reading_cover(struct session *session, size_t size)
{
	int status = eeprom_extend(&session->eeprom, &session->result->before, size, session->err);

	return status == STATUS_REFUSED
		       ? error_prefix(session->err, "the image has %zu bytes and does not fit",
				      size)
		       : status;
}

int reading_check_unchanged(struct session *session)
{
	struct edid_image now = { .size = 0 };

	if (eeprom_extend(&session->eeprom, &now, session->result->before.size, session->err))
		return session->err->status;
	if (!edid_image_equal(&now, &session->result->before))
		return error_set(session->err, STATUS_BUS, CAUSE_SWAPPED,
				 "the chip changed between its backup and the write");
	return 0;
}
