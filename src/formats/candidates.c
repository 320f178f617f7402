// SPDX-License-Identifier: MIT
#include "formats/candidates.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/extent.h"

static void item_free(struct candidate *item)
{
	free((void *)item->seen.data);
	free((void *)item->seen.fault);
	findings_free(&item->notes);
}

static void item_set(struct candidate *item, const struct sighting *seen)
{
	/* Zeros fill a partial block, so that it can be described. */
	uint8_t *data = alloc_zero(seen->size + EDID_BLOCK);

	item_free(item);
	item->seen = *seen;
	item->seen.data = memcpy(data, seen->data, seen->size);
	item->seen.fault = seen->fault ? alloc_string(seen->fault) : NULL;
}

/* Whether part is whole again, or a beginning of it that includes the display's identity. */
static bool is_copy(const struct sighting *part, const struct sighting *whole)
{
	if (part->size == whole->size && part->known == whole->known &&
	    !part->fault == !whole->fault)
		return !memcmp(part->data, whole->data, part->size);
	if (part->known < EDID_VERSION || part->known > whole->known ||
	    (!part->fault && whole->fault))
		return false;
	return !memcmp(part->data, whole->data, part->known);
}

struct findings *candidates_add(struct candidates *found, const struct sighting *seen)
{
	struct candidate *item;

	for (size_t i = 0; i < found->count; i++) {
		item = &found->items[i];
		if (is_copy(seen, &item->seen)) {
			item->partial_copy |= seen->known < item->seen.known;
			return NULL;
		}
	}
	for (size_t i = 0; i < found->count; i++) {
		item = &found->items[i];
		if (is_copy(&item->seen, seen)) {
			item_set(item, seen);
			item->partial_copy = true;
			return &item->notes;
		}
	}
	if (found->count == CANDIDATES_MAX) {
		found->overflow = true;
		return NULL;
	}
	item = ARRAY_ADD(found->items, found->count);
	item_set(item, seen);
	return &item->notes;
}

void candidates_add_stray(struct candidates *found, const struct sighting *seen)
{
	const struct sighting *kept = &found->stray.seen;

	if (kept->size >= CANDIDATES_NOTABLE_STRAY && seen->size >= CANDIDATES_NOTABLE_STRAY &&
	    !is_copy(seen, kept))
		found->several_strays = true;
	if (seen->size > kept->size)
		item_set(&found->stray, seen);
}

void candidates_refuse(struct candidates *found, size_t line, const char *why)
{
	static const uint8_t unknown[EDID_BLOCK];

	candidates_add(found,
		       &(struct sighting){
			       .data = unknown, .size = EDID_BLOCK, .line = line, .fault = why });
}

static enum quality quality_of(const struct sighting *seen)
{
	if (seen->fault)
		return QUALITY_FAULTY;
	if (seen->size < edid_declared_size(seen->data, seen->size))
		return QUALITY_SHORT;
	return extent_sums_hold(seen->data, seen->size) ? QUALITY_SOUND : QUALITY_DAMAGED;
}

enum quality candidates_quality(const struct candidates *found)
{
	enum quality best = QUALITY_NONE;

	for (size_t i = 0; i < found->count; i++)
		if (quality_of(&found->items[i].seen) > best)
			best = quality_of(&found->items[i].seen);
	return best;
}

static bool share_lines(const struct sighting *a, const struct sighting *b)
{
	return a->line <= b->last_line && b->line <= a->last_line;
}

/* Whether a better reading has made something else of the same text. */
static bool is_replaced(const struct sighting *old, const struct candidates *better)
{
	for (size_t i = 0; i < better->count; i++) {
		const struct sighting *seen = &better->items[i].seen;
		/* One long line may also hold a second display's EDID. */
		bool other_display = quality_of(old) == QUALITY_SOUND &&
				     memcmp(old->data + EDID_VENDOR, seen->data + EDID_VENDOR,
					    EDID_WEEK - EDID_VENDOR) != 0;

		if (share_lines(old, seen) && !other_display && (old->fault || !seen->fault))
			return true;
	}
	return false;
}

/* Whether the better reading failed on lines from which the old one got an EDID. */
static bool is_worse(const struct sighting *seen, const struct candidates *found)
{
	for (size_t i = 0; seen->fault && i < found->count; i++)
		if (share_lines(seen, &found->items[i].seen) && !found->items[i].seen.fault)
			return true;
	return false;
}

void candidates_add_noted(struct candidates *found, const struct sighting *seen,
			  struct findings *notes)
{
	struct findings *kept = candidates_add(found, seen);

	if (kept)
		*kept = *notes;
	else
		findings_free(notes);
	*notes = (struct findings){ 0 };
}

void candidates_overlay(struct candidates *found, struct candidates *better)
{
	struct candidates merged = { .overflow = found->overflow || better->overflow };

	/* In the order of the text, which numbers them for --pick. */
	for (size_t old = 0, fresh = 0; old < found->count || fresh < better->count;) {
		bool is_old = fresh == better->count ||
			      (old < found->count &&
			       found->items[old].seen.line < better->items[fresh].seen.line);
		struct candidate *item = is_old ? &found->items[old++] : &better->items[fresh++];
		size_t count = merged.count;

		if (is_old ? !is_replaced(&item->seen, better) : !is_worse(&item->seen, found))
			candidates_add_noted(&merged, &item->seen, &item->notes);
		if (merged.count > count)
			merged.items[count].partial_copy = item->partial_copy;
	}
	if (better->stray.seen.size)
		candidates_add_stray(&merged, &better->stray.seen);
	candidates_free(found);
	candidates_free(better);
	*found = merged;
}

void candidates_free(struct candidates *found)
{
	for (size_t i = 0; i < found->count; i++)
		item_free(&found->items[i]);
	free(found->items);
	item_free(&found->stray);
	*found = (struct candidates){ 0 };
}
