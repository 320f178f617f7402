// SPDX-License-Identifier: MIT
/* Recognising the leavings of an interrupted write, so that they never pass for an original. */
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/contents.h"
#include "eeprom/reader.h"
#include "flash/plan.h"
#include "flash/session.h"

#define MAX_CANDIDATES 1000

/* How many pages that were to change hold something that is neither old nor new; -1 if another
 * does. */
static int count_torn(const struct edid_image *chip, const struct edid_image *old,
		      const struct edid_image *new)
{
	size_t size = chip->size < old->size ? chip->size : old->size;
	int torn = 0;

	for (size_t page = 0; page < size; page += FLASH_PAGE_SIZE) {
		const uint8_t *wanted = (page < new->size ? new : old)->data;
		bool odd = false;

		for (size_t i = page; i < page + FLASH_PAGE_SIZE; i++)
			odd |= chip->data[i] != old->data[i] && chip->data[i] != wanted[i] &&
			       (i % EDID_BLOCK < PLAN_SPOIL_FIRST ||
				i % EDID_BLOCK > PLAN_SPOIL_LAST);
		if (odd && !memcmp(old->data + page, wanted + page, FLASH_PAGE_SIZE))
			return -1;
		torn += odd;
	}
	return torn;
}

/* One page may be torn: it rolled over, or lost power while it was being programmed. */
bool resume_is_between(const struct edid_image *chip, const struct edid_image *old,
		       const struct edid_image *new)
{
	int torn = count_torn(chip, old, new);

	return torn == 0 || torn == 1;
}

struct search {
	const struct edid_image *chip;
	const char *bus;
	int64_t complete; /* the bus's last write, if that is open but the chip holds its target */
	int64_t id;
	int rank;
	struct edid_image before;
	struct edid_image original;
	struct edid_image target;
};

static bool holds(const struct edid_image *chip, struct ledger_bytes bytes)
{
	return chip->size >= bytes.size && !memcmp(chip->data, bytes.data, bytes.size);
}

/* A write never leaves a valid EDID other than its two ends, so any such chip is another panel. */
static int rank_row(const struct edid_image *chip, const struct ledger_row *row, bool same_bus)
{
	struct edid_image before;
	struct edid_image target;
	const struct plan_ends ends = { &before, &target };
	int torn;

	edid_image_set(&before, row->before.data, row->before.size);
	edid_image_set(&target, row->target.data, row->target.size);
	torn = count_torn(chip, &before, &target);
	if (torn < 0 || torn > 1 || !plan_is_safe(chip, &ends) ||
	    (!row->original.size && holds(chip, row->before)))
		return 0;
	/* A panel may come back on another bus, but then only a damaged one, and one that fits
	 * well. */
	if (!same_bus)
		return !torn && edid_contents(chip->data) != EDID_CONTENTS_VALID &&
				       edid_contents(chip->data) != EDID_CONTENTS_BLANK
			       ? 2
			       : 0;
	return torn ? 1 : 3;
}

static bool consider(void *context, const struct ledger_row *row)
{
	struct search *search = context;
	bool same_bus = !strcmp(row->bus, search->bus);
	struct ledger_bytes original = ledger_original(row);
	int rank;

	if (!row->before.size || !row->target.size)
		return true;
	if (holds(search->chip, row->target))
		return true;
	rank = rank_row(search->chip, row, same_bus);
	if (rank > search->rank) {
		search->rank = rank;
		search->id = row->id;
		edid_image_set(&search->before, row->before.data, row->before.size);
		edid_image_set(&search->original, original.data, original.size);
		edid_image_set(&search->target, row->target.data, row->target.size);
	}
	return search->rank < 3;
}

/* Only the last: an earlier write's panel may be elsewhere, and this one just look the same. */
static bool consider_last(void *context, const struct ledger_row *row)
{
	struct search *search = context;

	if (row->open && row->target.size && holds(search->chip, row->target))
		search->complete = row->id;
	return false;
}

static int search_ledger(struct session *session, struct search *search)
{
	const struct ledger_filter last = {
		.bus = search->bus, .wrote = true, .newest_first = true, .limit = 1
	};
	const struct ledger_filter filter = { .open = true,
					      .newest_first = true,
					      .limit = MAX_CANDIDATES };

	search->rank = 0;
	search->id = 0;
	if (ledger_each(session->ledger, &last, consider_last, search, session->err))
		return session->err->status;
	if (search->complete)
		return 0;
	return ledger_each(session->ledger, &filter, consider, search, session->err);
}

int resume_find_original(struct session *session)
{
	struct flash_result *result = session->result;
	struct search *search = alloc_zero(sizeof(*search));
	int status;

	search->chip = &result->before;
	search->bus = session->bus->key;
	status = search_ledger(session, search);
	/* Judge on all the memory that the earlier write could have touched. */
	while (!status && search->id && result->before.size < search->before.size) {
		status = eeprom_extend(&session->eeprom, &result->before, search->before.size,
				       session->err);
		search->id = 0;
		if (!status)
			status = search_ledger(session, search);
		else if (status == STATUS_REFUSED)
			status = 0;
	}
	edid_image_copy(&result->original, search->id ? &search->original : &result->before);
	edid_image_copy(&result->resumed_target, &search->target);
	result->resumes = search->id;
	session->closes = search->id ? search->id : search->complete;
	free(search);
	return status;
}
