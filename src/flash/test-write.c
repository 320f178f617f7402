// SPDX-License-Identifier: MIT
#include "flash/test-write.h"

#include <string.h>

#include "edid/contents.h"
#include "eeprom/reader.h"
#include "flash/edit.h"
#include "store/originals/leavings.h"

/* One longest write, in the upper half of the base block, and one byte in the lower. */
#define PATTERN 0x40
#define LONE_BYTE 0x20

/* The largest memory that a display is known to offer behind the segment pointer. */
#define LARGEST 1024

/* A block that repeats the first may be the end; the programmer's probe finds out. */
static int read_to_end(struct session *session)
{
	struct flash_result *result = session->result;
	struct edid_image *chip = &result->before;

	for (size_t size = EEPROM_SEGMENT; size <= LARGEST && !session->part; size *= 2) {
		int status = eeprom_extend(&session->eeprom, chip, size, session->err);

		if (status)
			return status == STATUS_REFUSED ? 0 : status;
	}
	return 0;
}

/* The EDID's sound extensions, or the blank upper half of a usual chip. The rest may be firmware.
 */
static bool may_test_block(const struct session *session, size_t at)
{
	const struct edid_image *chip = &session->result->before;

	if (edid_contents(chip->data + at) == EDID_CONTENTS_BLANK)
		return !session->part && at < EEPROM_SEGMENT;
	return at < flash_edid_size(chip, false) && edid_has_extension_tag(chip->data + at) &&
	       !edid_sum(chip->data + at, EDID_BLOCK);
}

int test_write_prepare(struct session *session)
{
	struct flash_result *result = session->result;
	struct edid_image *target = &result->target;

	if (result->resumes)
		return flash_refuse_half_written(result, session->err);
	if (read_to_end(session))
		return session->err->status;
	edid_image_copy(&result->original, &result->before);
	edid_image_set(target, result->before.data, EDID_BLOCK);
	/* Every byte changes, and no two alike, so that any roll-over shows. */
	for (size_t i = 0; i < EEPROM_MAX_WRITE; i++)
		target->data[PATTERN + i] =
			(uint8_t)(result->before.data[PATTERN + i] == 0x20 + i ? 0x60 + i
									       : 0x20 + i);
	target->data[LONE_BYTE] ^= 0x0f;
	if (leavings_pass_as_edid(target->data))
		target->data[LONE_BYTE] ^= 0x10;
	for (size_t at = EDID_BLOCK; at < result->before.size && may_test_block(session, at);
	     at += EDID_BLOCK) {
		memcpy(target->data + at, result->before.data + at, EDID_BLOCK);
		target->data[at + LONE_BYTE] ^= 0x0f;
		target->size += EDID_BLOCK;
	}
	return 0;
}
