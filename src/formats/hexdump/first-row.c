// SPDX-License-Identifier: MIT
#include "formats/hexdump/first-row.h"

#include "edid/image.h"

/* Words before the header that may be an offset, a flag or the end of a prefix. */
#define MAX_SKIPPED_WORDS 3

static int header_score(const uint16_t *cells, size_t swap)
{
	int score = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		score += cells[i ^ swap] == edid_header[i];
	return score >= 6 && (!cells[swap] || !cells[7 ^ swap]) ? score : 0;
}

struct first_row first_row_find(const struct row *row)
{
	size_t unit = row->word_size;
	struct first_row best = { 0 };

	for (size_t skip = 0;
	     skip <= MAX_SKIPPED_WORDS * unit && skip + EDID_HEADER_SIZE <= row->size;
	     skip += unit) {
		int score = header_score(row->cells + skip, 0);

		if (!score && (unit == 2 || unit == 4))
			score = header_score(row->cells + skip, unit - 1);
		if (score > best.score &&
		    (!skip || (row->size - skip) % 8 == 0 || (skip == unit && !row->cells[0])))
			best = (struct first_row){ skip, score };
	}
	/* With the header damaged, one word more than a usual row has is the sign of an offset. */
	if (best.score < EDID_HEADER_SIZE && !best.skip && unit <= 4 && !row->label.present &&
	    !row->cells[0] && (row->size == 16 + unit || row->size == 32 + unit))
		best.skip = unit;
	/* Windows' .inf files put a flag before each block. */
	if (!best.score && row->mark && row->size == EDID_BLOCK + 1 && row->cells[0] == 1)
		best.skip = 1;
	return best;
}

bool first_row_is_ruler(const struct row *row)
{
	size_t corner = row->size > 1 && !row->cells[1];

	if (row->size < 8 + corner || row->size > 32 + corner)
		return false;
	for (size_t i = 0; i + corner < row->size; i++)
		if (row->cells[i + corner] != i && row->cells[i + corner] != i / 10 * 16 + i % 10)
			return false;
	return true;
}
