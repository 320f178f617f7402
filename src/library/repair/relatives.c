// SPDX-License-Identifier: MIT
#include "library/repair/relatives.h"

#include <stdlib.h>
#include <string.h>

#include "edid/repair.h"
#include "library/model.h"

#define FARTHEST 64 /* differing bytes; half of a block */

struct gathering {
	const uint8_t *block;
	size_t number;
	uint8_t models[EDID_BLOCK];  /* 1 for a model's byte */
	uint8_t telling[EDID_BLOCK]; /* 1 for one that is not erased either */
	size_t count;
	const uint8_t *blocks[RELATIVES]; /* the nearest first */
	size_t distances[RELATIVES];
	struct known nearest;
};

static size_t count_differences(const uint8_t *restrict a, const uint8_t *restrict b,
				const uint8_t *restrict mask)
{
	uint8_t count = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++)
		count += (a[i] != b[i]) & mask[i];
	return count;
}

static void weigh(struct gathering *gathering, const struct known *known, const uint8_t *block)
{
	size_t distance = count_differences(block, gathering->block, gathering->telling);
	size_t at = gathering->count;

	if (distance > FARTHEST || (at == RELATIVES && distance >= gathering->distances[at - 1]))
		return;
	/* Many images share a block, which is still one relative. */
	for (size_t i = 0; i < gathering->count; i++)
		if (gathering->distances[i] == distance &&
		    !count_differences(block, gathering->blocks[i], gathering->models))
			return;
	if (at == RELATIVES)
		at--;
	else
		gathering->count++;
	for (; at && distance < gathering->distances[at - 1]; at--) {
		gathering->blocks[at] = gathering->blocks[at - 1];
		gathering->distances[at] = gathering->distances[at - 1];
	}
	gathering->blocks[at] = block;
	gathering->distances[at] = distance;
	if (!at)
		gathering->nearest = *known;
}

static bool consider(void *context, const struct known *known)
{
	struct gathering *gathering = context;
	size_t end = gathering->number ? known->size : EDID_BLOCK;

	for (size_t at = gathering->number ? EDID_BLOCK : 0; at < end; at += EDID_BLOCK)
		weigh(gathering, known, known->data + at);
	return true;
}

static enum byte_standing judge(const struct gathering *gathering, size_t at)
{
	uint8_t value = gathering->block[at];
	uint8_t first = gathering->blocks[0][at];
	bool is_close = false;
	bool agree = true;

	for (size_t i = 0; i < RELATIVES; i++) {
		agree &= gathering->blocks[i][at] == first;
		is_close |= abs(gathering->blocks[i][at] - value) <= 1;
	}
	if (agree)
		return value == first ? BYTE_SHARED : BYTE_ODD;
	return is_close ? BYTE_USUAL : BYTE_NEW;
}

void relatives_find(struct library *library, const uint8_t block[static 128], size_t number,
		    struct relatives *relatives)
{
	struct gathering gathering = { .block = block, .number = number };
	uint8_t own[EDID_BLOCK];

	model_mark_own(block, number, own);
	for (size_t i = 0; i < EDID_CHECKSUM; i++) {
		gathering.models[i] = !own[i];
		gathering.telling[i] = !own[i] && !edid_page_is(block, i, 0xff);
	}
	library_each(library, consider, &gathering);
	*relatives = (struct relatives){ .block = block,
					 .nearest = gathering.nearest,
					 .nearest_block = gathering.blocks[0],
					 .nearest_distance = gathering.distances[0] };
	for (size_t at = 0; at < EDID_BLOCK && gathering.count == RELATIVES; at++)
		if (gathering.models[at])
			relatives->standing[at] = judge(&gathering, at);
}

bool relatives_explain(const struct relatives *relatives, uint8_t repaired[static 128])
{
	const uint8_t *block = relatives->block;
	size_t new_bytes = 0;
	size_t faults = 0;

	for (size_t at = 0; at < EDID_BLOCK; at++) {
		enum byte_standing standing = relatives->standing[at];

		repaired[at] = standing == BYTE_ODD ? relatives->nearest_block[at] : block[at];
		new_bytes += standing == BYTE_NEW;
		if (!edid_page_is(block, at, 0xff))
			faults += standing == BYTE_ODD;
		else if (standing != BYTE_ODD && standing != BYTE_SHARED)
			return false;
		else
			faults += at % EDID_PAGE == 0;
	}
	/* Two new bytes could be damage that cancels in the checksum. */
	return faults == 1 && new_bytes <= 1 && !edid_sum(repaired, EDID_BLOCK);
}

bool relatives_miss_page(const struct relatives *relatives)
{
	for (size_t page = 0; page < EDID_BLOCK; page += EDID_PAGE) {
		size_t strange = 0;

		for (size_t at = page; at < page + EDID_PAGE; at++)
			strange += relatives->standing[at] >= BYTE_NEW;
		if (strange > EDID_PAGE / 2 && edid_page_is(relatives->block, page, 0xff))
			return true;
	}
	return false;
}

static uint8_t offset_at(const struct relatives *relatives, size_t at)
{
	return relatives->block[at] - relatives->nearest_block[at];
}

bool relatives_see_pair_cancel(const struct relatives *relatives)
{
	bool seen[256] = { false };

	for (size_t at = 0; at < EDID_BLOCK; at++) {
		if (relatives->standing[at] < BYTE_NEW)
			continue;
		if (seen[(uint8_t)-offset_at(relatives, at)])
			return true;
		seen[offset_at(relatives, at)] = true;
	}
	return false;
}

bool relatives_see_three_cancel(const struct relatives *relatives)
{
	size_t strange = 0;
	uint8_t total = 0;

	for (size_t at = 0; at < EDID_BLOCK; at++) {
		if (relatives->standing[at] != BYTE_UNJUDGED)
			total += offset_at(relatives, at);
		strange += relatives->standing[at] >= BYTE_NEW;
	}
	return relatives->nearest_distance == 3 && !total && strange >= 2;
}
