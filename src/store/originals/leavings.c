// SPDX-License-Identifier: MIT
#include "store/originals/leavings.h"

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
	size_t only_old; /* the old end has this value here, and the new one does not */
	size_t only_new;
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
static bool is_rolled_over(size_t at, const uint8_t *chip, const uint8_t *old, const uint8_t *new)
{
	for (size_t size = 2; size <= LONGEST_WRITE; size *= 2) {
		size_t start = at - at % size;

		for (size_t page = size / 2; page > at - start; page /= 2)
			if (!memcmp(chip + start, new + start + size - page, page) &&
			    run_differs(old, new, at, size))
				return true;
	}
	return false;
}

static void count_byte(struct tally *tally, size_t at, const uint8_t *chip, const uint8_t *old,
		       const uint8_t *new)
{
	if (chip[at] == old[at] || chip[at] == new[at]) {
		tally->only_old += chip[at] != new[at];
		tally->only_new += chip[at] != old[at];
	} else if (is_rolled_over(at, chip, old, new)) {
		tally->only_new++;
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

size_t leavings_extent(const uint8_t *one, const uint8_t *other, size_t size)
{
	size_t end = EDID_BLOCK;

	while (end < size && (memcmp(one, one + end, size - end) != 0 ||
			      memcmp(other, other + end, size - end) != 0))
		end *= 2;
	return end < size ? end : size;
}

enum leavings leavings_judge(const struct edid_image *chip, const struct write_ends *ends)
{
	size_t size = leavings_extent(chip->data, ends->old->data,
				      chip->size < ends->old->size ? chip->size : ends->old->size);
	uint8_t checksum = chip->data[EDID_CHECKSUM];
	struct tally tally = { 0 };

	for (size_t at = 0; at < size; at++)
		count_byte(&tally, at, chip->data, ends->old->data,
			   (at < ends->new->size ? ends->new : ends->old)->data);
	if (tally.impossible || !leavings_are_safe(chip, ends))
		return LEAVINGS_NO;
	/* The power went while the very last byte was being programmed, and left it erased. */
	if (tally.strange == 1 && !tally.only_old && !tally.spoilt && checksum == 0xff &&
	    ends->new->data[EDID_CHECKSUM] != 0xff && ends->old->data[EDID_CHECKSUM] != 0xff)
		return LEAVINGS_SURELY;
	if (tally.strange)
		return LEAVINGS_PERHAPS;
	if (tally.only_old >= CLEAR_MIXTURE && tally.only_new >= CLEAR_MIXTURE)
		return LEAVINGS_SURELY;
	/* On its way forward a write spoils at most one byte, and changes the checksum last. */
	return checksum == ends->old->data[EDID_CHECKSUM] && tally.spoilt <= 1 ? LEAVINGS_SURELY
									       : LEAVINGS_PERHAPS;
}
