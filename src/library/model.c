// SPDX-License-Identifier: MIT
#include "library/model.h"

#include <sha2.h>
#include <string.h>

#include "edid/split.h"
#include "edid/summary.h"

#define DESCRIPTOR_TEXT 5 /* where a display descriptor's text begins */

static void mark_descriptors(const uint8_t block[static 128], size_t at, uint8_t own[static 128])
{
	for (; at + EDID_DESCRIPTOR_SIZE <= EDID_CHECKSUM; at += EDID_DESCRIPTOR_SIZE)
		if (!block[at] && !block[at + 1] && block[at + 3] == EDID_TEXT_SERIAL)
			memset(own + at + DESCRIPTOR_TEXT, OWN_TEXT, EDID_TEXT_SIZE);
}

/* The product identification and tiled topology blocks of DisplayID 1.3 and 2.0. */
static void mark_displayid(const uint8_t block[static 128], uint8_t own[static 128])
{
	size_t end = edid_displayid_checksum_at(block);

	for (size_t at = 5; at + 3 <= end && at + 3 + block[at + 2] <= end;
	     at += 3 + (size_t)block[at + 2]) {
		uint8_t tag = block[at];
		uint8_t length = block[at + 2];

		if ((tag == 0x00 || tag == 0x20) && length >= 12) {
			memset(own + at + 8, OWN_SERIAL, 4);
			memset(own + at + 12, OWN_DATE, 2);
		} else if ((tag == 0x12 || tag == 0x28) && length >= 22) {
			memset(own + at + 21, OWN_SERIAL, 4);
		}
	}
}

void model_mark_own(const uint8_t block[static 128], size_t number, uint8_t own[static 128])
{
	memset(own, OWN_NONE, EDID_BLOCK);
	if (!number) {
		memset(own + EDID_SERIAL, OWN_SERIAL, 4);
		memset(own + EDID_WEEK, OWN_DATE, 2);
		mark_descriptors(block, EDID_DESCRIPTORS, own);
	} else if (block[0] == EDID_TAG_CTA && block[2] >= 4) {
		mark_descriptors(block, block[2], own);
	} else {
		mark_displayid(block, own);
	}
}

void model_with_own(const uint8_t twin[static 128], const uint8_t unit[static 128], size_t number,
		    uint8_t out[static 128])
{
	size_t section_sum = number ? edid_displayid_checksum_at(twin) : 0;
	uint8_t own[EDID_BLOCK];

	model_mark_own(twin, number, own);
	for (size_t i = 0; i < EDID_BLOCK; i++)
		out[i] = own[i] ? unit[i] : twin[i];
	if (section_sum)
		out[section_sum] += edid_sum(twin, section_sum) - edid_sum(out, section_sum);
	out[EDID_CHECKSUM] = unit[EDID_CHECKSUM];
}

/* A panel's maker often gives every unit week 0 or 1, and week 255 marks a model year. */
unsigned int model_variation(const uint8_t base[static 128])
{
	static const uint8_t no_serial[4];

	return (memcmp(base + EDID_SERIAL, no_serial, 4) ? MODEL_SERIAL_VARIES : 0) |
	       (base[EDID_WEEK] > 1 && base[EDID_WEEK] != 255 ? MODEL_DATE_VARIES : 0);
}

void model_strip_serials(uint8_t *data, size_t size)
{
	for (size_t number = 0; number < size / EDID_BLOCK; number++) {
		uint8_t *block = data + number * EDID_BLOCK;
		uint8_t stripped[EDID_BLOCK];
		uint8_t blank[EDID_BLOCK] = { 0 };
		uint8_t own[EDID_BLOCK];

		model_mark_own(block, number, own);
		for (size_t i = 1; i < EDID_BLOCK; i++)
			if (own[i] == OWN_TEXT)
				blank[i] = own[i - 1] == OWN_TEXT ? ' ' : '\n';
			else if (own[i] == OWN_DATE)
				blank[i] = block[i];
		model_with_own(block, blank, number, stripped);
		edid_set_checksum(stripped);
		memcpy(block, stripped, EDID_BLOCK);
	}
}

static uint64_t hash_blocks(const uint8_t *data, size_t first_number, size_t count)
{
	static const uint8_t zeros[EDID_BLOCK];
	uint8_t digest[SHA256_DIGEST_LENGTH];
	uint64_t id = 0;
	SHA2_CTX sha;

	SHA256Init(&sha);
	for (size_t i = 0; i < count; i++) {
		uint8_t block[EDID_BLOCK];

		model_with_own(data + i * EDID_BLOCK, zeros, first_number + i, block);
		SHA256Update(&sha, block, EDID_BLOCK);
	}
	SHA256Final(digest, &sha);
	for (size_t i = 0; i < sizeof(id); i++)
		id = id << 8 | digest[i];
	return id;
}

uint64_t model_id(const uint8_t *data, size_t size)
{
	return hash_blocks(data, 0, size / EDID_BLOCK);
}

uint64_t model_block_id(const uint8_t block[static 128], size_t number)
{
	return hash_blocks(block, number, 1);
}

static size_t count_differences(const uint8_t *a, const uint8_t *b, size_t from, size_t to)
{
	uint8_t count = 0;

	for (size_t i = from; i < to; i++)
		count += a[i] != b[i];
	return count;
}

size_t model_distance(const uint8_t *twin, size_t twin_size, const struct edid_image *unit,
		      size_t limit)
{
	/* These are the model's bytes in every EDID, and they rule out most of a library. */
	size_t distance = count_differences(twin, unit->data, EDID_VENDOR, EDID_SERIAL) +
			  count_differences(twin, unit->data, EDID_VERSION, EDID_VERSION + 32);

	if (distance > limit)
		return distance;
	distance = 0;
	for (size_t at = 0; at < twin_size && at < unit->size && distance <= limit;
	     at += EDID_BLOCK) {
		uint8_t block[EDID_BLOCK];

		model_with_own(twin + at, unit->data + at, at / EDID_BLOCK, block);
		distance += count_differences(block, unit->data + at, 0, EDID_BLOCK);
		if (!at)
			distance -= count_differences(block, unit->data, 0, EDID_HEADER_SIZE);
	}
	return distance;
}
