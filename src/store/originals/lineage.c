// SPDX-License-Identifier: MIT
#include "store/originals/lineage.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "store/originals/leavings.h"

/* Jobs read different amounts of a chip, so images are compared as far as both go. */
static bool agree(struct ledger_bytes a, struct ledger_bytes b)
{
	return !memcmp(a.data, b.data, a.size < b.size ? a.size : b.size);
}

static struct ledger_bytes undo_of(const struct lineage_row *row)
{
	return row->purpose == LINEAGE_RESTORE ? row->target : row->original;
}

/* Whether a chip is as the row's finished write leaves it: the target, and the rest unchanged. */
static bool is_result_of(const struct lineage_row *row, struct ledger_bytes chip)
{
	size_t size = chip.size < row->before.size ? chip.size : row->before.size;
	size_t at = row->target.size;

	if (row->purpose == LINEAGE_TEST || !agree(row->target, chip))
		return false;
	size = leavings_extent(chip.data, row->before.data, size);
	return size <= at || !memcmp(chip.data + at, row->before.data + at, size - at);
}

/* A row that had no effect takes nothing over, even if it set out to. */
static bool is_open(const struct lineage_row *rows, size_t count, const struct lineage_row *row)
{
	for (size_t i = 0; i < count && row->open; i++)
		if (rows[i].resumes == row->id && rows[i].effect != EFFECT_NONE)
			return false;
	return row->open;
}

static void add_candidate(struct lineage *lineage, const struct lineage_row *row)
{
	for (size_t i = 0; i < lineage->count; i++)
		if (agree(undo_of(lineage->candidates[i]), undo_of(row)))
			return;
	if (lineage->count < LINEAGE_MAX_CANDIDATES)
		lineage->candidates[lineage->count++] = row;
}

static void need(struct lineage *lineage, const struct lineage_row *row)
{
	if (lineage->needs < row->before.size)
		lineage->needs = row->before.size;
}

static bool is_at_an_end(const struct lineage_row *row, const struct edid_image *chip)
{
	return agree(row->original, ledger_bytes_of(chip)) ||
	       is_result_of(row, ledger_bytes_of(chip));
}

static enum leavings judge(const struct lineage_row *row, const struct edid_image *chip)
{
	struct edid_image before;
	struct edid_image target;

	edid_image_set(&before, row->before.data, row->before.size);
	edid_image_set(&target, row->target.data, row->target.size);
	return leavings_judge(chip, &(struct write_ends){ &before, &target });
}

/* The reasons to believe that a row left the chip so, weakest first. Each outweighs all below it.
 */
enum {
	FITS = 1 << 0,
	SAME_BUS = 1 << 1,
	SAME_BARCODE = 1 << 2,
	FITS_SURELY = 1 << 3, /* and the row is still open */
};

struct lineage lineage_of(const struct lineage_row *rows, size_t count,
			  const struct edid_image *chip)
{
	unsigned int *ranks = alloc_zero(count * sizeof(*ranks));
	struct lineage lineage = { .verdict = LINEAGE_FRESH };
	unsigned int best = 0;

	for (size_t i = 0; i < count; i++) {
		const struct lineage_row *row = &rows[i];
		enum leavings leavings;
		bool open;

		if (row->effect != EFFECT_PARTIAL)
			continue;
		leavings = is_at_an_end(row, chip) ? LEAVINGS_NO : judge(row, chip);
		if (!leavings && !is_at_an_end(row, chip))
			continue;
		/* The write may have touched only memory that has not been read yet. */
		open = is_open(rows, count, row);
		if (open)
			need(&lineage, row);
		if (leavings)
			ranks[i] = FITS | (row->same_bus ? SAME_BUS : 0) |
				   (row->same_barcode ? SAME_BARCODE : 0) |
				   (open && leavings == LEAVINGS_SURELY ? FITS_SURELY : 0);
		best = ranks[i] > best ? ranks[i] : best;
	}
	for (size_t i = 0; i < count && best; i++)
		if (ranks[i] == best)
			add_candidate(&lineage, &rows[i]);
	free(ranks);
	lineage.sure_of_leavings = best & FITS_SURELY;
	if (best)
		lineage.verdict = lineage.sure_of_leavings && lineage.count == 1
					  ? LINEAGE_RESUMES
					  : LINEAGE_CANNOT_TELL;
	return lineage;
}

/* What became of the panel that a finished write left holding the very bytes of this chip. */
enum whereabouts {
	NOT_THESE_BYTES,
	STILL_HOLDS_THEM,
	OVERWRITTEN, /* by a later write, unless that went to another panel with the same bytes */
	RESTORED,
};

static bool is_finished(const struct lineage_row *rows, size_t count, const struct lineage_row *row)
{
	return row->effect == EFFECT_COMPLETE || (row->may_be_whole && is_open(rows, count, row));
}

/*
 * The row `later` began from these bytes, so one of the panels that held them no longer does. If it
 * is a restore, its target shows which. Otherwise that is unknown: after two panels were given B
 * and one of them C, either may be the one that still holds B. `taken` counts such rows, and once
 * it reaches the number of panels, none of them is left.
 */
static void take_one(const struct lineage_row *rows, size_t count, size_t later,
		     enum whereabouts *panels, size_t *taken)
{
	const struct lineage_row *taker = &rows[later];
	size_t holders = 0;

	for (size_t i = later + 1; i < count; i++) {
		if (panels[i] != STILL_HOLDS_THEM || !is_result_of(&rows[i], taker->original))
			continue;
		if (taker->purpose == LINEAGE_RESTORE && agree(undo_of(&rows[i]), taker->target)) {
			panels[i] = RESTORED;
			return;
		}
		holders++;
	}
	if (!holders || ++*taken < holders)
		return;
	for (size_t i = later + 1; i < count; i++)
		if (panels[i] == STILL_HOLDS_THEM && is_result_of(&rows[i], taker->original))
			panels[i] = OVERWRITTEN;
	*taken = 0;
}

static struct lineage of_finished_writes(const struct lineage_row *rows, size_t count,
					 const struct edid_image *chip)
{
	enum whereabouts *panels = alloc_zero(count * sizeof(*panels));
	struct lineage lineage = { .verdict = LINEAGE_FRESH };
	size_t taken = 0;

	for (size_t i = count; i--;) {
		const struct lineage_row *row = &rows[i];

		if (!row->same_bus)
			continue;
		if (is_at_an_end(row, chip))
			need(&lineage, row);
		if (row->effect == EFFECT_COMPLETE &&
		    !memcmp(row->original.data, chip->data, EDID_BLOCK))
			take_one(rows, count, i, panels, &taken);
		if (is_result_of(row, ledger_bytes_of(chip)) && is_finished(rows, count, row))
			panels[i] = STILL_HOLDS_THEM;
	}
	for (size_t i = 0; i < count; i++)
		if (panels[i] == STILL_HOLDS_THEM)
			add_candidate(&lineage, &rows[i]);
	if (lineage.count == 1)
		lineage.verdict = LINEAGE_RESUMES;
	/* If these bytes are back with no write to explain it, the later write had another panel.
	 */
	for (size_t i = 0; i < count && !lineage.verdict; i++)
		if (panels[i] == OVERWRITTEN && rows[i].purpose == LINEAGE_WRITE)
			add_candidate(&lineage, &rows[i]);
	if (lineage.count && !lineage.verdict)
		lineage.verdict = LINEAGE_CANNOT_TELL;
	free(panels);
	return lineage;
}

/* What a write saved as an original may have been the leavings of one before it. */
static void doubt_original(const struct lineage_row *rows, size_t count, struct lineage *lineage)
{
	const struct lineage_row *row = lineage->candidates[0];
	struct edid_image original;
	struct lineage earlier;

	edid_image_set(&original, row->original.data, row->original.size);
	earlier = lineage_of(row + 1, count - (size_t)(row + 1 - rows), &original);
	for (size_t i = 0; i < earlier.count; i++) {
		add_candidate(lineage, earlier.candidates[i]);
		lineage->verdict = LINEAGE_CANNOT_TELL;
	}
}

struct lineage lineage_of_restore(const struct lineage_row *rows, size_t count,
				  const struct edid_image *chip)
{
	struct lineage interrupted = lineage_of(rows, count, chip);
	struct lineage lineage = of_finished_writes(rows, count, chip);
	size_t needs = lineage.needs > interrupted.needs ? lineage.needs : interrupted.needs;

	/* Being exactly what a finished write left outweighs a vague likeness to leavings. */
	if (interrupted.sure_of_leavings || (interrupted.verdict && !lineage.verdict))
		lineage = interrupted;
	lineage.needs = needs;
	if (lineage.verdict == LINEAGE_RESUMES) {
		lineage.undo = undo_of(lineage.candidates[0]);
		if (lineage.candidates[0]->purpose != LINEAGE_RESTORE)
			doubt_original(rows, count, &lineage);
	}
	/* A chip that still holds what a write found on this bus has nothing to undo. */
	for (size_t i = 0; i < count && !lineage.verdict; i++) {
		if (rows[i].same_bus && agree(rows[i].original, ledger_bytes_of(chip))) {
			add_candidate(&lineage, &rows[i]);
			lineage.verdict = LINEAGE_RESUMES;
			lineage.undo = ledger_bytes_of(chip);
		}
	}
	return lineage;
}
