// SPDX-License-Identifier: MIT
#include "flash/programmer/knowledge.h"

#include <string.h>

#include "bus/quirks.h"
#include "edid/contents.h"
#include "eeprom/reader.h"
#include "eeprom/segment.h"

static bool reads_prove_addressing(const struct eeprom *eeprom, const struct edid_image *contents)
{
	for (size_t at = 0; eeprom->part && at < contents->size; at += EDID_BLOCK)
		if (eeprom_shows_addressing(contents->data + at))
			return true;
	return edid_recognisable(contents->data) && eeprom_shows_addressing(contents->data);
}

void knowledge_init(struct knowledge *known, const struct eeprom *eeprom,
		    const struct edid_image *contents, size_t extent, size_t unit)
{
	edid_image_copy(&known->seen, contents);
	edid_image_copy(&known->held, contents);
	known->limits = (struct plan_limits){ .suspects = unit - 1, .avoid = SIZE_MAX };
	knowledge_limit_unit(known, bus_quirks(&eeprom->bus->info) & QUIRK_SINGLE_BYTES ? 1 : unit);
	known->checking = edid_contents(contents->data) == EDID_CONTENTS_BLANK ? CHECK_WHERE_NEEDED
									       : CHECK_BEFORE_NEXT;
	known->addressing_proven = reads_prove_addressing(eeprom, contents);
	known->mirrors = 0;
	for (size_t at = EDID_BLOCK; at < extent; at *= 2)
		known->mirrors |= eeprom_may_mirror(contents, at / EDID_BLOCK) ? at : 0;
	memset(known->writable, false, sizeof(known->writable));
}

void knowledge_limit_unit(struct knowledge *known, size_t unit)
{
	known->limits.unit = unit ? unit : 1;
	known->limits.suspects &= known->limits.unit - 1;
}

static bool is_erased(const uint8_t *data, size_t size)
{
	return data[0] == 0xff && !memcmp(data, data + 1, size - 1);
}

enum presence {
	PRESENT,
	ABSENT,
	NO_WAY_TO_TELL,
};

/*
 * Through an adapter that hides NAKs, a chip that is gone reads as FF. So after bytes that read FF,
 * read a cell outside them that is known to hold something else.
 */
static enum presence test_presence(const struct knowledge *known, struct eeprom *eeprom,
				   size_t offset, size_t size)
{
	if (!segment_finds_naks_hidden(eeprom))
		return PRESENT;
	for (size_t at = 0; at < known->seen.size; at++) {
		uint8_t byte = 0xff;

		if (known->seen.data[at] == 0xff || known->held.data[at] == 0xff ||
		    (at >= offset && at < offset + size))
			continue;
		eeprom_read(eeprom, at, &byte, 1);
		return byte == 0xff ? ABSENT : PRESENT;
	}
	return NO_WAY_TO_TELL;
}

/* Off a display's bus no NAK can be provoked, so there only data turning into FF shows it. */
static bool has_lost_data(const struct knowledge *known, const struct eeprom *eeprom, size_t offset)
{
	if (eeprom->naks != EEPROM_NAKS_UNKNOWN || !known->addressing_proven)
		return false;
	for (size_t at = offset; at < offset + EDID_BLOCK; at++)
		if (known->seen.data[at] != 0xff && known->held.data[at] != 0xff)
			return true;
	return false;
}

static void learn(struct knowledge *known, size_t offset, const uint8_t *data, size_t size)
{
	for (size_t i = 0, at = offset; i < size; i++, at++) {
		known->writable[at / KNOWLEDGE_REGION] |= data[i] != known->seen.data[at];
		known->seen.data[at] = known->held.data[at] = data[i];
	}
}

static enum reading reread_block(struct knowledge *known, struct eeprom *eeprom, size_t offset)
{
	uint8_t block[EDID_BLOCK];
	struct error err;

	/* On a blank chip, an adapter that spoils long reads would not have shown it before now. */
	eeprom_shorten_reads(eeprom);
	if (eeprom_read_block(eeprom, offset / EDID_BLOCK, block, &err))
		return err.cause == CAUSE_UNSTABLE_READ ? READING_GARBLED : READING_SILENT;
	if (is_erased(block, EDID_BLOCK) &&
	    (test_presence(known, eeprom, offset, EDID_BLOCK) != PRESENT ||
	     has_lost_data(known, eeprom, offset)))
		return READING_SILENT;
	learn(known, offset, block, EDID_BLOCK);
	return READING_DIFFERS;
}

static bool reads_as(struct eeprom *eeprom, size_t offset, const uint8_t *expected, uint8_t *got,
		     size_t size)
{
	/* Some adapters report success without filling the buffer. */
	for (size_t i = 0; i < size; i++)
		got[i] = (uint8_t)~expected[i];
	return eeprom_read(eeprom, offset, got, size) == EEPROM_OK && !memcmp(got, expected, size);
}

enum reading knowledge_confirm(struct knowledge *known, struct eeprom *eeprom, size_t offset,
			       size_t size)
{
	uint8_t expected[EDID_BLOCK];
	uint8_t got[EDID_BLOCK];
	bool erased = is_erased(memcpy(expected, known->held.data + offset, size), size);
	enum reading reading;

	/* If NAKs are hidden a busy chip reads as FF too, and the read must wait the write out. */
	if (erased)
		segment_finds_naks_hidden(eeprom);
	/* One read that matches is proof. Try twice, so that one bad read does not slow the rest.
	 */
	for (int tries = 0; tries < 2; tries++) {
		if (!reads_as(eeprom, offset, expected, got, size))
			continue;
		if (erased && test_presence(known, eeprom, offset, size) == ABSENT)
			return READING_SILENT;
		learn(known, offset, expected, size);
		return READING_MATCHES;
	}
	/* The fault may be the reads' and not the write's. Only a whole block can show which. */
	eeprom_settle();
	reading = reread_block(known, eeprom, offset - offset % EDID_BLOCK);
	/* Bytes that read FF, and are right after a wait, came from a busy chip with no NAK. */
	if (reading == READING_DIFFERS && is_erased(got, size) && !eeprom->cycles &&
	    !memcmp(known->seen.data + offset, expected, size))
		eeprom->naks = EEPROM_NAKS_HIDDEN;
	return reading;
}

enum reading knowledge_refresh(struct knowledge *known, struct eeprom *eeprom, size_t size)
{
	enum reading reading = READING_DIFFERS;

	for (size_t offset = 0; offset < size && reading == READING_DIFFERS; offset += EDID_BLOCK)
		reading = reread_block(known, eeprom, offset);
	return reading;
}
