// SPDX-License-Identifier: MIT
#include "store/leavings.h"

#include <string.h>

/* A write is an aligned run of a power of two bytes, up to this many. */
#define LONGEST_WRITE 32

/* So many bytes from each end make a mixture that no damage would. */
#define CLEAR_MIXTURE 4

bool leavings_pass_as_edid(const uint8_t block[static 128])
{
	return edid_header_score(block) >= 6 && edid_sum_holds_with_header(block);
}

static bool shows(const struct edid_image *state, const struct edid_image *edid)
{
	size_t size = edid_declared_size(edid->data, edid->size);
	size_t from = edid_header_score(state->data) == EDID_HEADER_SIZE ? 0 : EDID_HEADER_SIZE;

	if (size > edid->size)
		size = edid->size;
	if (size > state->size)
		size = state->size;
	return !memcmp(state->data + from, edid->data + from, size - from);
}

/* The kernel drops a bad extension and uses the rest, so only the base block can make it reject. */
bool leavings_are_safe(const struct edid_image *state, const struct write_ends *ends)
{
	return !leavings_pass_as_edid(state->data) || shows(state, ends->old) ||
	       shows(state, ends->new);
}

/* How many of a chip's bytes are of each kind. */
struct tally {
	size_t old; /* only the old end has this value here */
	size_t new;
	size_t spoilt;
	size_t strange;
	size_t strange_run; /* the run of LONGEST_WRITE bytes that holds the strange ones */
	bool impossible;
};

static bool run_differs(const uint8_t *old, const uint8_t *new, size_t at, size_t size)
{
	return memcmp(old + at - at % size, new + at - at % size, size) != 0;
}

/* A write longer than the chip's page rolls over: its last bytes land where its first belong. */
static bool is_rolled_over(size_t at, uint8_t value, const uint8_t *old, const uint8_t *new)
{
	for (size_t size = 2; size <= LONGEST_WRITE; size *= 2)
		for (size_t page = size / 2; page > at % size; page /= 2)
			if (value == new[at + size - page] && run_differs(old, new, at + size / 2, size / 2))
				return true;
	return false;
}

static void count_byte(struct tally *tally, size_t at, uint8_t value, const uint8_t *old,
		       const uint8_t *new)
{
	if (value == old[at] || value == new[at]) {
		tally->old += value != new[at];
		tally->new += value != old[at];
	} else if (is_rolled_over(at, value, old, new)) {
		tally->new++;
	} else if (at >= LEAVINGS_SPOIL_FIRST && at <= LEAVINGS_SPOIL_LAST) {
		tally->spoilt++;
	} else {
		/* One write may have been torn by a loss of power, or was a test of protection. */
		tally->impossible |= !run_differs(old, new, at, LONGEST_WRITE) ||
				     (tally->strange && tally->strange_run != at / LONGEST_WRITE);
		tally->strange++;
		tally->strange_run = at / LONGEST_WRITE;
	}
}

static bool repeats_start(const struct edid_image *image, size_t block)
{
	return block && !memcmp(image->data, image->data + block, EDID_BLOCK);
}

enum leavings leavings_judge(const struct edid_image *chip, const struct write_ends *ends)
{
	uint8_t checksum = chip->data[EDID_CHECKSUM];
	struct tally tally = { 0 };

	for (size_t block = 0; block < chip->size && block < ends->old->size; block += EDID_BLOCK) {
		const struct edid_image *new = block < ends->new->size ? ends->new : ends->old;

		/* A mirror shows whatever happened to the first block. */
		if (repeats_start(chip, block) && repeats_start(ends->old, block))
			continue;
		for (size_t at = block; at < block + EDID_BLOCK; at++)
			count_byte(&tally, at, chip->data[at], ends->old->data, new->data);
	}
	if (tally.impossible || !leavings_are_safe(chip, ends))
		return LEAVINGS_NO;
	/* The power went while the very last byte was being programmed, and left it erased. */
	if (tally.strange == 1 && !tally.old && !tally.spoilt && checksum == 0xff &&
	    ends->new->data[EDID_CHECKSUM] != 0xff && ends->old->data[EDID_CHECKSUM] != 0xff)
		return LEAVINGS_SURELY;
	if (tally.strange)
		return LEAVINGS_PERHAPS;
	if (tally.old >= CLEAR_MIXTURE && tally.new >= CLEAR_MIXTURE)
		return LEAVINGS_SURELY;
	/* On its way forward a write spoils at most one byte, and changes the checksum last. */
	return checksum == ends->old->data[EDID_CHECKSUM] && tally.spoilt <= 1 ? LEAVINGS_SURELY
									       : LEAVINGS_PERHAPS;
}
