// SPDX-License-Identifier: MIT
#include "edid/contents.h"

#include <string.h>

#include "edid/image.h"

size_t edid_repeat_period(const uint8_t block[static 128])
{
	for (size_t period = 1; period <= 16; period++)
		if (!memcmp(block, block + period, EDID_BLOCK - period))
			return period;
	return 0;
}

static bool spd_crc_holds(const uint8_t block[static 128], size_t covered)
{
	uint16_t crc = 0;

	for (size_t i = 0; i < covered; i++) {
		crc ^= block[i] << 8;
		for (int bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
	}
	return crc == (block[126] | block[127] << 8);
}

/*
 * DDR4 with its second page selected: 64 reserved zeros, the maker's JEP-106 code with odd parity,
 * and from byte 73 a part number in ASCII.
 */
static bool is_ddr4_second_page(const uint8_t block[static 128])
{
	for (size_t i = 0; i < 64; i++)
		if (block[i])
			return false;
	for (size_t i = 73; i < 81; i++)
		if (block[i] < ' ' || block[i] > '~')
			return false;
	return __builtin_parity(block[65]);
}

/* Some DDR5 hubs read as zeros, but for the page register, while a later page is selected. */
static bool is_ddr5_on_later_page(const uint8_t block[static 128])
{
	for (size_t i = 0; i < EDID_BLOCK; i++)
		if (i == 0x0b ? block[i] > 7 || !block[i] : block[i])
			return false;
	return true;
}

/* Byte 2 is the memory type. Signatures as in i2c-tools' decode-dimms and the kernel's spd5118.c.
 */
bool edid_is_intact_spd(const uint8_t block[static 128])
{
	uint8_t type = block[2];

	if ((block[0] == 0x51 && block[1] == 0x18) || is_ddr4_second_page(block))
		return true;
	if (type >= 0x01 && type <= 0x08)
		return block[0] == 0x80 && edid_sum(block, 63) == block[63];
	return type >= 0x09 && type <= 0x15 &&
	       (spd_crc_holds(block, 117) || spd_crc_holds(block, 126));
}

/* A module whose own check fails is still a module, so a usual size code in byte 0 is enough. */
static bool is_spd(const uint8_t block[static 128])
{
	uint8_t type = block[2];

	if (edid_is_intact_spd(block) || is_ddr5_on_later_page(block))
		return true;
	if (type >= 0x01 && type <= 0x08)
		return edid_sum(block, 63) == block[63] || (block[0] == 0x80 && block[1] == 0x08);
	return type >= 0x09 && type <= 0x15 && (block[0] & 0x70) >= 0x10 &&
	       (block[0] & 0x70) <= 0x40 && (block[0] & 0x0f) <= 4;
}

/* With the header gone, the rest must vouch: the checksum, the version, the descriptors' shape. */
static bool body_is_edid(const uint8_t block[static 128])
{
	int signs = edid_sum_holds_with_header(block);

	signs += block[EDID_VERSION] == 1 && block[EDID_REVISION] <= 4;
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE)
		signs += !block[at] && !block[at + 1] && !block[at + 2] && block[at + 3] >= 0xfc &&
			 block[at + 5] && block[at + 5] != 0xff;
	return signs >= 2;
}

enum edid_contents edid_contents(const uint8_t block[static 128])
{
	size_t period = edid_repeat_period(block);

	if (period == 1 && (block[0] == 0x00 || block[0] == 0xff))
		return EDID_CONTENTS_BLANK;
	if (period)
		return EDID_CONTENTS_UNKNOWN;
	if (edid_base_valid(block))
		return EDID_CONTENTS_VALID;
	/* Eight bytes of FF score six as well, so one of the zeros must be there. */
	if (edid_header_score(block) >= 6 && (!block[0] || !block[7]))
		return EDID_CONTENTS_DAMAGED;
	if (body_is_edid(block) && edid_sum_holds_with_header(block))
		return EDID_CONTENTS_DAMAGED;
	if (is_spd(block))
		return EDID_CONTENTS_SPD;
	return body_is_edid(block) ? EDID_CONTENTS_DAMAGED : EDID_CONTENTS_UNKNOWN;
}

bool edid_has_extension_tag(const uint8_t block[static 128])
{
	static const uint8_t tags[] = { EDID_TAG_CTA,       0x10, 0x40, 0x50, 0x60,
					EDID_TAG_DISPLAYID, 0xf0 };

	return memchr(tags, block[0], sizeof(tags));
}

const char *edid_contents_name(enum edid_contents contents)
{
	static const char *const names[] = { "edid", "damaged", "blank", "spd", "unknown" };

	return names[contents];
}
