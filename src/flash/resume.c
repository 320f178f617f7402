// SPDX-License-Identifier: MIT
/*
 * Finding the interrupted write that left a chip as it is, so that its leavings never pass for an
 * original.
 */
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/contents.h"
#include "eeprom/reader.h"
#include "flash/leavings.h"
#include "flash/session.h"

#define MAX_CANDIDATES 1000

struct search {
	const struct session *session;
	const struct edid_image *chip;
	int64_t last;          /* the bus's last write, if that is open */
	bool last_is_complete; /* the chip holds its target */
	bool last_used_segments;
	int64_t id;
	int rank;
	enum leavings leavings;
	struct edid_image before;
	struct edid_image original;
	struct edid_image target;
};

static bool holds(const struct edid_image *chip, struct ledger_bytes bytes)
{
	return edid_image_starts_with(chip, bytes.data, bytes.size);
}

static bool same_text(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

/* A write never leaves a valid EDID other than its two ends, so any such chip is another panel. */
static enum leavings judge(const struct search *search, const struct ledger_row *row, bool same_bus)
{
	enum edid_contents contents = edid_contents(search->chip->data);
	struct edid_image before;
	struct edid_image target;
	const struct plan_ends ends = { &before, &target };
	enum leavings leavings;

	if (!row->before.size || !row->target.size || holds(search->chip, row->target) ||
	    (!row->original.size && holds(search->chip, row->before)) ||
	    (!same_bus && (contents == EDID_CONTENTS_VALID || contents == EDID_CONTENTS_BLANK)))
		return LEAVINGS_NO;
	edid_image_set(&before, row->before.data, row->before.size);
	edid_image_set(&target, row->target.data, row->target.size);
	leavings = plan_is_safe(search->chip, &ends) ? leavings_judge(search->chip, &ends)
						     : LEAVINGS_NO;
	/* A doubtful likeness counts only if nothing has been written on this bus since. */
	return leavings == LEAVINGS_PERHAPS && row->id != search->last ? LEAVINGS_NO : leavings;
}

/*
 * Panels that were interrupted early look alike; then the barcode decides, else the bus, else the
 * newest.
 */
static bool consider(void *context, const struct ledger_row *row)
{
	struct search *search = context;
	const struct session *session = search->session;
	bool same_bus = same_text(row->bus, session->bus->key);
	enum leavings leavings = judge(search, row, same_bus);
	int rank = 4 * (int)leavings +
		   2 * same_text(row->request.barcode, session->job->request.barcode) + same_bus;
	struct ledger_bytes original = ledger_original(row);

	if (leavings && rank > search->rank) {
		search->rank = rank;
		search->leavings = leavings;
		search->id = row->id;
		edid_image_set(&search->before, row->before.data, row->before.size);
		edid_image_set(&search->original, original.data, original.size);
		edid_image_set(&search->target, row->target.data, row->target.size);
	}
	return true;
}

/* Only the last: an earlier write's panel may be elsewhere, and this one just look the same. */
static bool consider_last(void *context, const struct ledger_row *row)
{
	struct search *search = context;

	search->last = row->open ? row->id : 0;
	search->last_is_complete = row->open && holds(search->chip, row->target);
	search->last_used_segments = row->open && row->before.size > EEPROM_SEGMENT;
	return false;
}

static int search_ledger(struct session *session, struct search *search)
{
	const struct ledger_filter last = {
		.bus = session->bus->key, .wrote = true, .newest_first = true, .limit = 1
	};
	const struct ledger_filter open = { .open = true,
					    .newest_first = true,
					    .limit = MAX_CANDIDATES };

	search->rank = 0;
	search->id = 0;
	if (ledger_each(session->ledger, &last, consider_last, search, session->err))
		return session->err->status;
	return search->last_is_complete
		       ? 0
		       : ledger_each(session->ledger, &open, consider, search, session->err);
}

/* A write that died in a later segment may have left a latching pointer there. */
static bool was_left_latched(struct session *session, const struct search *search)
{
	struct eeprom *eeprom = &session->eeprom;

	return search->last_used_segments && !eeprom->latch_tested &&
	       edid_contents(search->chip->data) != EDID_CONTENTS_SPD &&
	       eeprom_test_latch(eeprom) == EEPROM_OK && eeprom->latched;
}

int resume_find_original(struct session *session)
{
	struct flash_result *result = session->result;
	struct search *search = alloc_zero(sizeof(*search));
	int status;

	search->session = session;
	search->chip = &result->before;
	status = search_ledger(session, search);
	if (!status && was_left_latched(session, search)) {
		status = eeprom_read_edid(&session->eeprom, &result->before, &result->shortfall,
					  session->err);
		if (!status)
			status = search_ledger(session, search);
	}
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
	result->resumes_last = search->id && search->id == search->last;
	session->doubts_resuming = search->id && search->leavings == LEAVINGS_PERHAPS;
	session->closes = search->last_is_complete   ? search->last
			  : session->doubts_resuming ? 0
						     : search->id;
	free(search);
	return status;
}
