// SPDX-License-Identifier: MIT
#include "eeprom/reader.h"

#include <string.h>

#include "edid/contents.h"
#include "eeprom/segment.h"

#define MAX_READS 8

/*
 * Every second read of a block is cut in two here, and its end is read first. A chip that ignores
 * the offset then disagrees with itself, and so does an adapter that spoils only long reads.
 */
#define SEAM 10

int eeprom_silence(const struct eeprom *eeprom, struct error *err)
{
	const struct bus_info *info = &eeprom->bus->info;

	error_format(err, STATUS_BUS, CAUSE_NO_ANSWER, "nothing answers at 0x50 (%s)",
		     strerror(eeprom->last_errno));
	if (info->number < 0)
		return error_append(err, ". A mock has no panel while its file is missing; the "
					 "trait \"create\" makes a blank one");
	error_append(err, ". Check the cable, and that the panel has power");
	if (info->sibling >= 0)
		error_append(
			err,
			". A display behind a passive HDMI or DVI adapter is on --bus %d instead",
			info->sibling);
	return STATUS_BUS;
}

static int explain(const struct eeprom *eeprom, enum eeprom_result result, size_t number,
		   struct error *err)
{
	const char *obstacle = eeprom_segment_obstacle(eeprom);

	if (result == EEPROM_SILENT)
		return eeprom_silence(eeprom, err);
	if (eeprom->part || number * EDID_BLOCK < EEPROM_SEGMENT)
		return error_set(err, STATUS_BUS, CAUSE_NO_ANSWER,
				 "the adapter takes no kind of read (%s)",
				 strerror(eeprom->last_errno));
	if (!obstacle)
		obstacle = result == EEPROM_REJECTED
				   ? "no segment pointer answers, so the chip ends there"
				   : "the adapter refuses the segment pointer's message";
	return error_set(err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
			 "memory past byte %zu is out of reach: %s", number * EDID_BLOCK - 1,
			 obstacle);
}

static int read_agreeing(struct eeprom *eeprom, size_t number, uint8_t block[static 128],
			 struct error *err)
{
	size_t offset = number * EDID_BLOCK;
	uint8_t again[EDID_BLOCK];

	for (int n = 0; n < MAX_READS; n++) {
		size_t seam = n % 2 ? SEAM : 0;
		enum eeprom_result result;

		if (n == MAX_READS / 2)
			eeprom_shorten_reads(eeprom);
		/* Some adapters report success without filling the buffer. */
		memset(again, n, sizeof(again));
		result = eeprom_read(eeprom, offset + seam, again + seam, EDID_BLOCK - seam);
		if (result == EEPROM_OK)
			result = eeprom_read(eeprom, offset, again, seam);
		if (result != EEPROM_OK)
			return explain(eeprom, result, number, err);
		if (n && !memcmp(block, again, EDID_BLOCK))
			return 0;
		memcpy(block, again, EDID_BLOCK);
	}
	return error_set(err, STATUS_BUS, CAUSE_UNSTABLE_READ,
			 "no two of %d reads agree. Suspect the cable, the pull-ups or the panel's "
			 "power%s",
			 MAX_READS,
			 eeprom->part ? ""
				      : ". A larger part, which takes two address bytes, reads "
					"like this too: name it with --chip 24c32 or --chip 24c64");
}

int eeprom_read_block(struct eeprom *eeprom, size_t number, uint8_t block[static 128],
		      struct error *err)
{
	size_t period = 0;

	for (;;) {
		int status = read_agreeing(eeprom, number, block, err);

		if (status && !period)
			return status;
		if (!status)
			period = number || (eeprom->part && eeprom->part->address_bytes > 1)
					 ? 0
					 : edid_repeat_period(block);
		if (period < 2)
			return 0;
		eeprom->answered = false;
		if (!eeprom_shorten_reads(eeprom) && !eeprom_next_method(eeprom))
			return error_set(err, STATUS_BUS, CAUSE_UNSTABLE_READ,
					 "every way of reading gives the same %zu bytes over and "
					 "over: a fault of the adapter or the wiring, not an EDID",
					 period);
	}
}

int eeprom_extend(struct eeprom *eeprom, struct edid_image *image, size_t size, struct error *err)
{
	while (image->size < size) {
		size_t number = image->size / EDID_BLOCK;

		if (eeprom->part && image->size >= eeprom->part->size)
			return error_set(err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
					 "a %s has %zu bytes", eeprom->part->name,
					 eeprom->part->size);
		if (!eeprom->part && image->size >= EEPROM_SEGMENT &&
		    eeprom->pointer == EEPROM_POINTER_UNTESTED) {
			enum eeprom_result result = segment_test_latch(eeprom);

			if (result != EEPROM_OK)
				return explain(eeprom, result, number, err);
			/* What was read so far may have come from wherever the pointer was left. */
			if (eeprom->pointer == EEPROM_POINTER_LATCHES)
				image->size = number = 0;
		}
		if (eeprom_read_block(eeprom, number, image->data + image->size, err))
			return err->status;
		image->size += EDID_BLOCK;
	}
	return 0;
}

/* A chip's size is a power of two, and the block just past its end repeats the first. */
bool eeprom_may_mirror(const struct edid_image *image, size_t number)
{
	return number && !(number & (number - 1)) &&
	       !memcmp(image->data, image->data + number * EDID_BLOCK, EDID_BLOCK);
}

bool eeprom_shows_addressing(const uint8_t block[static 128])
{
	for (size_t period = 1; period <= 16; period++)
		if (!memcmp(block + SEAM, block + SEAM + period, EDID_BLOCK - SEAM - period))
			return false;
	return true;
}

/* What is no EDID may be a later segment, if someone left a latching pointer there. */
static bool may_be_later_segment(const uint8_t block[static 128])
{
	enum edid_contents contents = edid_contents(block);

	return contents != EDID_CONTENTS_VALID && contents != EDID_CONTENTS_SPD &&
	       edid_header_score(block) < EDID_HEADER_SIZE;
}

int eeprom_read_edid(struct eeprom *eeprom, struct edid_image *image, struct error *shortfall,
		     struct error *err)
{
	shortfall->status = STATUS_OK;
	image->size = 0;
	if (eeprom->part)
		return eeprom_extend(eeprom, image, eeprom->part->size, err);
	if (eeprom_extend(eeprom, image, EDID_BLOCK, err) ||
	    (may_be_later_segment(image->data) && segment_rewind(eeprom) &&
	     eeprom_read_block(eeprom, 0, image->data, err)))
		return err->status;
	while (edid_recognisable(image->data) &&
	       image->size < edid_declared_size(image->data, image->size)) {
		size_t number = image->size / EDID_BLOCK;
		int status = eeprom_extend(eeprom, image, image->size + EDID_BLOCK, err);

		if (!status && eeprom_may_mirror(image, number)) {
			image->size -= EDID_BLOCK;
			status = error_set(err, STATUS_REFUSED, CAUSE_DOES_NOT_FIT,
					   "block %zu only repeats block 0: %s", number,
					   number == 1 ? "the chip seems to have 128 bytes"
						       : "the chip ends there, or the adapter "
							 "loses the segment pointer");
		}
		if (status == STATUS_REFUSED) {
			*shortfall = *err;
			return 0;
		}
		if (status)
			return status;
	}
	return 0;
}
