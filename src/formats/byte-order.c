// SPDX-License-Identifier: MIT
#include "formats/byte-order.h"

#include <string.h>

#include "edid/image.h"

void byte_order_swap(uint8_t *data, size_t size, size_t word_size)
{
	for (size_t at = 0; at + word_size <= size; at += word_size) {
		for (size_t i = at, j = at + word_size - 1; i < j; i++, j--) {
			uint8_t byte = data[i];

			data[i] = data[j];
			data[j] = byte;
		}
	}
}

/* The header may be damaged, so the version and the descriptors' tags count too. */
static int likeness(const uint8_t block[static 128])
{
	int score = edid_header_score(block);

	score += 3 * (block[EDID_VERSION] == 1 && block[EDID_REVISION] <= 4);
	for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS; at += EDID_DESCRIPTOR_SIZE)
		score += 2 *
			 (!block[at] && !block[at + 1] && !block[at + 2] && block[at + 3] >= 0xfa);
	return score;
}

bool byte_order_fix(uint8_t *data, size_t size, size_t word_size)
{
	uint8_t block[EDID_BLOCK] = { 0 };
	int straight;

	if (word_size != 2 && word_size != 4 && word_size != 8)
		return false;
	memcpy(block, data, size < EDID_BLOCK ? size : EDID_BLOCK);
	straight = likeness(block);
	byte_order_swap(block, EDID_BLOCK, word_size);
	if (likeness(block) <= straight)
		return false;
	byte_order_swap(data, size, word_size);
	return true;
}

size_t byte_order_word_size(const uint64_t *numbers, size_t count)
{
	uint64_t bits = 0;

	for (size_t i = 0; i < count; i++)
		bits |= numbers[i];
	return bits > UINT32_MAX ? 8 : bits > UINT16_MAX ? 4 : bits > UINT8_MAX ? 2 : 1;
}

void byte_order_add(struct buf *out, const uint64_t *numbers, size_t count, size_t word_size)
{
	for (size_t i = 0; i < count; i++)
		for (size_t byte = word_size; byte--;)
			buf_add_char(out, (char)(numbers[i] >> 8 * byte));
}
