// SPDX-License-Identifier: MIT
#include "edid/image.h"

#include <string.h>

const uint8_t edid_header[EDID_HEADER_SIZE] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

void edid_image_set(struct edid_image *image, const void *data, size_t size)
{
	if (size)
		memmove(image->data, data, size);
	image->size = size;
}

void edid_image_copy(struct edid_image *to, const struct edid_image *from)
{
	edid_image_set(to, from->data, from->size);
}

bool edid_image_equal(const struct edid_image *a, const struct edid_image *b)
{
	return a->size == b->size && !memcmp(a->data, b->data, a->size);
}

bool edid_image_starts_with(const struct edid_image *image, const uint8_t *data, size_t size)
{
	return size && image->size >= size && !memcmp(image->data, data, size);
}

uint8_t edid_sum(const uint8_t *data, size_t size)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < size; i++)
		sum += data[i];
	return sum;
}

void edid_set_checksum(uint8_t block[static 128])
{
	block[EDID_CHECKSUM] -= edid_sum(block, EDID_BLOCK);
}

int edid_header_score(const uint8_t block[static 128])
{
	int score = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		score += block[i] == edid_header[i];
	return score;
}

bool edid_sum_holds_with_header(const uint8_t block[static 128])
{
	return !(uint8_t)(edid_sum(edid_header, EDID_HEADER_SIZE) +
			  edid_sum(block + EDID_HEADER_SIZE, EDID_BLOCK - EDID_HEADER_SIZE));
}

bool edid_base_valid(const uint8_t block[static 128])
{
	return edid_header_score(block) == EDID_HEADER_SIZE && !edid_sum(block, EDID_BLOCK);
}

size_t edid_displayid_checksum_at(const uint8_t block[static 128])
{
	size_t at = 5 + (size_t)block[2];

	return block[0] == EDID_TAG_DISPLAYID && at < EDID_CHECKSUM ? at : 0;
}

/* The HDMI Forum's extension count override, as the kernel's drm_edid.c recognises it. */
size_t edid_override_count(const uint8_t cta[static 128])
{
	if (cta[0] != EDID_TAG_CTA || cta[1] < 3 || cta[2] < 7 || cta[2] > EDID_CHECKSUM)
		return 0;
	return cta[4] >> 5 == 7 && (cta[4] & 0x1f) >= 2 && cta[5] == 0x78 ? cta[EDID_OVERRIDE_COUNT]
									  : 0;
}

size_t edid_declared_size(const uint8_t *data, size_t size)
{
	size_t count = data[EDID_EXTENSIONS];

	if (count && size >= 2 * EDID_BLOCK && edid_override_count(data + EDID_BLOCK) > count)
		count = edid_override_count(data + EDID_BLOCK);
	return (count + 1) * EDID_BLOCK;
}
