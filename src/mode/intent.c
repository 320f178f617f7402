// SPDX-License-Identifier: MIT
#include "mode/intent.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/check.h"
#include "mode/changes.h"
#include "mode/draft/extension.h"
#include "mode/draft/limits.h"
#include "mode/draft/references.h"
#include "mode/draft/room.h"
#include "mode/fields.h"
#include "mode/intents/intents.h"
#include "mode/intents/value.h"

#define MODES_IN_NOTE 30
#define CTA_YCBCR_FLAGS 0x30

static const struct intent {
	const char *key;
	intent_fn *apply;
	bool is_bound; /* it only takes away, and no later edit may undo it */
} intents[] = {
	{ "mode", intent_mode, false },
	{ "add-mode", intent_add_mode, false },
	{ "drop-mode", intent_drop_mode, false },
	{ "refresh", intent_refresh, false },
	{ "audio", intent_audio, false },
	{ "hdr", intent_hdr, false },
	{ "vrr", intent_vrr, false },
	{ "rgb-only", intent_rgb_only, false },
	{ "fit-clock", intent_fit_clock, true },
	{ "fit-bytes", intent_fit_bytes, true },
};

static const struct intent *find_intent(const char *assignment)
{
	char *key = alloc_printf("%.*s", (int)strcspn(assignment, "="), assignment);
	const struct intent *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(intents) && strchr(assignment, '='); i++)
		if (text_same_name(key, intents[i].key))
			found = &intents[i];
	free(key);
	return found;
}

static int run_on_draft(struct draft *draft, const struct intent *intent, const char *value,
			struct error *err)
{
	struct offers before;
	int status;

	references_note(&draft->parts, &draft->order);
	offers_list(&draft->parts, &before);
	status = intent->apply(draft, value, err);
	/* Making room can add a CTA extension with its 640x480, and wider limits can take room. */
	if (!status)
		status = room_settle(draft, err);
	if (!status && !intent->is_bound) {
		limits_widen(draft, &before);
		status = room_settle(draft, err);
	}
	free(before.items);
	if (!status)
		extension_update_map(draft);
	return status;
}

static int run_intent(struct edid_image *image, const char *assignment, struct findings *notes,
		      struct error *err)
{
	const struct intent *intent = find_intent(assignment);
	char *value = alloc_string(strchr(assignment, '=') + 1);
	struct edid_image origin;
	struct draft draft;
	int status;

	edid_image_copy(&origin, image);
	draft_open(&draft, &origin, notes);
	status = edid_require_sound(&origin, err);
	if (status)
		error_prefix(err, "the EDID must be sound first");
	if (!status)
		status = draft_check(&draft, err);
	if (!status)
		status = run_on_draft(&draft, intent, value_unwrap(value), err);
	if (!status)
		draft_join(&draft, image);
	draft_close(&draft);
	free(value);
	return status ? error_prefix(err, "cannot set %s", intent->key) : 0;
}

static int check_bound(const struct edid_image *image, const char *assignment, struct error *err)
{
	struct edid_image again;

	edid_image_copy(&again, image);
	if (run_intent(&again, assignment, NULL, err) || !edid_image_equal(&again, image))
		return error_input(err, "cannot set %.60s: a later edit goes past it; put it last",
				   assignment);
	return 0;
}

static void say_modes(const char *verb, const struct offers *offers, struct findings *notes)
{
	/* In several notes if need be, since each is cut at a length. */
	for (size_t at = 0; at < offers->count; at += MODES_IN_NOTE) {
		size_t left = offers->count - at;
		struct offers some = { offers->items + at,
				       left < MODES_IN_NOTE ? left : MODES_IN_NOTE, NULL };
		struct buf names = { 0 };

		offers_format(&some, &names);
		findings_add(notes, FINDING_NOTE, "%s %s", verb, buf_text(&names));
		buf_free(&names);
	}
}

static void say_changes(const struct edid_image *before, const struct edid_image *after,
			struct findings *notes)
{
	struct changes changes;

	changes_find(before, after, &changes);
	say_modes("added", &changes.gained, notes);
	say_modes("dropped", &changes.lost, notes);
	for (size_t i = 0; i < FEATURES; i++)
		if (changes.features[i].from)
			findings_add(notes, FINDING_NOTE, "%s: %s -> %s", features[i].label,
				     changes.features[i].from, changes.features[i].to);
	if (after->size > before->size)
		findings_add(notes, FINDING_WARNING,
			     "the EDID grows from %zu to %zu bytes, which a chip may not hold; "
			     "--set fit-bytes=%zu keeps what fits",
			     before->size, after->size, before->size);
	changes_free(&changes);
}

/* The CTA extension's two flags are where people look to force RGB, but they are not all. */
static void advise_rgb_only(const struct edid_image *before, const struct edid_image *after,
			    struct findings *notes)
{
	const size_t flags_at = EDID_BLOCK + 3;
	struct edid_image trial;
	struct error ignored;

	if (before->size <= flags_at || after->size <= flags_at ||
	    after->data[EDID_BLOCK] != EDID_TAG_CTA ||
	    !(before->data[flags_at] & CTA_YCBCR_FLAGS) || after->data[flags_at] & CTA_YCBCR_FLAGS)
		return;
	edid_image_copy(&trial, after);
	if (!run_intent(&trial, "rgb-only=yes", NULL, &ignored) && !edid_image_equal(&trial, after))
		findings_add(notes, FINDING_NOTE,
			     "other fields still offer YCbCr; --set rgb-only=yes clears them all");
}

static int apply_all(struct edid_image *image, const char *const assignments[], size_t count,
		     struct findings *notes, struct error *err)
{
	/* Fields in a row are set together, so that only their end result is judged. */
	for (size_t at = 0, fields; at < count; at += fields ? fields : 1) {
		for (fields = 0; at + fields < count && !find_intent(assignments[at + fields]);)
			fields++;
		if (fields ? fields_assign(image, assignments + at, fields, notes, err)
			   : run_intent(image, assignments[at], notes, err))
			return err->status;
	}
	for (size_t i = 0; i + 1 < count; i++) {
		const struct intent *intent = find_intent(assignments[i]);

		if (intent && intent->is_bound && check_bound(image, assignments[i], err))
			return err->status;
	}
	return 0;
}

int intent_apply(struct edid_image *image, const char *const assignments[], size_t count,
		 struct findings *notes, struct error *err)
{
	struct findings pending = { 0 }; /* nothing is said of an edit that fails */
	struct edid_image work;
	int status;

	edid_image_copy(&work, image);
	status = apply_all(&work, assignments, count, notes ? &pending : NULL, err);
	if (!status && notes) {
		for (size_t i = 0; i < pending.count; i++)
			findings_add(notes, pending.items[i].level, "%s", pending.items[i].text);
		say_changes(image, &work, notes);
		advise_rgb_only(image, &work, notes);
	}
	if (!status)
		edid_image_copy(image, &work);
	findings_free(&pending);
	return status;
}
