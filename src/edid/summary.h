// SPDX-License-Identifier: MIT
/*
 * The few facts that say which display an EDID describes: maker, product, serial number, date and
 * name. They are read straight from the base block, so they work on damaged ones too.
 */
#ifndef EDIDFLASH_EDID_SUMMARY_H
#define EDIDFLASH_EDID_SUMMARY_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buf.h"
#include "edid/image.h"

/* Display descriptor tags that hold text. E-EDID 1.4, table 3.23. */
enum edid_text_tag {
	EDID_TEXT_NAME = 0xfc,
	EDID_TEXT_OTHER = 0xfe,
	EDID_TEXT_SERIAL = 0xff,
};

/* The texts are the EDID's own bytes: pass them through text_add_safe() before showing them. */
struct edid_summary {
	char vendor[4];
	unsigned int product;
	uint32_t serial;
	unsigned int week;
	unsigned int year;
	char name[EDID_TEXT_SIZE + 1];
	char serial_text[EDID_TEXT_SIZE + 1];
	char text[EDID_TEXT_SIZE + 1]; /* the last free text, where panels keep their model */
};

void edid_summarise(const uint8_t block[static 128], struct edid_summary *summary);

/* The offset of the first display descriptor with this tag, or 0. */
size_t edid_find_descriptor(const uint8_t block[static 128], uint8_t tag);

/* The size of the first descriptor's timing; false if that is none. E-EDID 1.4, section 3.10.2. */
bool edid_native_size(const uint8_t block[static 128], int *width, int *height);

/* Append one line, safe to print: `AUO 0x60D2 "B101AW06 V0" 1024x600`, "blank", and so on. */
void edid_describe(const uint8_t block[static 128], struct buf *out);

#endif
