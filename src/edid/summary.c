// SPDX-License-Identifier: MIT
#include "edid/summary.h"

#include <string.h>

#include "base/text.h"
#include "edid/contents.h"

static bool has_tag(const uint8_t descriptor[static 18], uint8_t tag)
{
	return !descriptor[0] && !descriptor[1] && descriptor[3] == tag;
}

size_t edid_find_descriptor(const uint8_t block[static 128], uint8_t tag)
{
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE)
		if (has_tag(block + at, tag))
			return at;
	return 0;
}

static void copy_text(char to[static EDID_TEXT_SIZE + 1], const uint8_t descriptor[static 18])
{
	const uint8_t *text = descriptor + 5;
	size_t length = 0;

	while (length < EDID_TEXT_SIZE && text[length] && text[length] != '\n')
		length++;
	while (length && text[length - 1] == ' ')
		length--;
	memcpy(to, text, length);
	to[length] = '\0';
}

void edid_summarise(const uint8_t block[static 128], struct edid_summary *summary)
{
	unsigned int vendor = block[EDID_VENDOR] << 8 | block[EDID_VENDOR + 1];

	*summary = (struct edid_summary){
		.product = block[EDID_PRODUCT] | block[EDID_PRODUCT + 1] << 8,
		.week = block[EDID_WEEK],
		.year = 1990 + block[EDID_YEAR],
	};
	for (int i = 0; i < 3; i++)
		summary->vendor[i] = (char)('@' + (vendor >> (10 - 5 * i) & 31));
	for (int i = 3; i >= 0; i--)
		summary->serial = summary->serial << 8 | block[EDID_SERIAL + i];
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE) {
		if (has_tag(block + at, EDID_TEXT_NAME) && !summary->name[0])
			copy_text(summary->name, block + at);
		if (has_tag(block + at, EDID_TEXT_SERIAL) && !summary->serial_text[0])
			copy_text(summary->serial_text, block + at);
		if (has_tag(block + at, EDID_TEXT_OTHER))
			copy_text(summary->text, block + at);
	}
}

bool edid_native_size(const uint8_t block[static 128], int *width, int *height)
{
	const uint8_t *timing = block + EDID_DESCRIPTORS;

	*width = timing[2] | (timing[4] & 0xf0) << 4;
	*height = (timing[5] | (timing[7] & 0xf0) << 4) << (timing[17] >> 7);
	return timing[0] || timing[1];
}

void edid_describe(const uint8_t block[static 128], struct buf *out)
{
	static const char *const other[] = {
		[EDID_CONTENTS_BLANK] = "blank",
		[EDID_CONTENTS_SPD] = "memory SPD data",
		[EDID_CONTENTS_UNKNOWN] = "data that is not an EDID",
	};
	enum edid_contents contents = edid_contents(block);
	struct edid_summary summary;
	int width;
	int height;

	if (other[contents]) {
		buf_add_text(out, other[contents]);
		return;
	}
	edid_summarise(block, &summary);
	buf_printf(out, "%s 0x%04X", summary.vendor, summary.product);
	if (summary.name[0] || summary.text[0]) {
		buf_add_text(out, " \"");
		text_add_safe(out, summary.name[0] ? summary.name : summary.text, false);
		buf_add_char(out, '"');
	}
	if (edid_native_size(block, &width, &height))
		buf_printf(out, " %dx%d", width, height);
	if (summary.serial)
		buf_printf(out, " serial %u", summary.serial);
	if (contents == EDID_CONTENTS_DAMAGED)
		buf_add_text(out, " (damaged)");
}
