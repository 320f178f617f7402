// SPDX-License-Identifier: MIT
#include "mode/fields.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/edit.h"
#include "edid/store.h"
#include "mode/draft/extension.h"
#include "mode/draft/limits.h"
#include "mode/draft/references.h"
#include "mode/draft/room.h"

static bool sets_extensions(const char *assignment)
{
	char *key = alloc_printf("%.*s", (int)strcspn(assignment, "="), assignment);
	bool found =
		text_same_name(key, "extensions") || text_same_name(key, "identity.extensions");

	free(key);
	return found;
}

static int assign(struct edid_image *image, const char *assignment, struct findings *notes,
		  struct error *err)
{
	size_t old_size = image->size;
	size_t old_declared = edid_declared_size(image->data, image->size);
	size_t size;

	if (edid_assign(image, assignment, notes, err))
		return err->status;
	size = edid_declared_size(image->data, image->size);
	/* The count that is set holds even against an HF-EEODB that declares more. */
	if (sets_extensions(assignment))
		size = (image->data[EDID_EXTENSIONS] + 1U) * EDID_BLOCK;
	if (size < old_declared && size < old_size) {
		image->size = size;
		edid_store_counts(image);
	}
	return 0;
}

static bool is_unchanged(const struct draft *old, const struct draft *new, enum edid_block block)
{
	const struct edid_part *a = draft_next(old, NULL, block);
	const struct edid_part *b = draft_next(new, NULL, block);

	return a && b && a->size == b->size && !memcmp(a->bytes, b->bytes, a->size);
}

/* A reference that the user has set too is left as it was set. */
static int follow_codes(const struct edid_image *before, struct edid_image *image,
			struct findings *notes, struct error *err)
{
	struct edid_image edited;
	struct draft old;
	struct draft draft;
	int status = 0;

	edid_image_copy(&edited, image);
	draft_open(&old, before, NULL);
	draft_open(&draft, &edited, notes);
	references_note(&old.parts, &draft.order);
	if (references_codes_changed(&draft) && !draft_check(&old, err) &&
	    !draft_check(&draft, err)) {
		if (is_unchanged(&old, &draft, EDID_CTA_420_MAP))
			references_update_420_map(&draft);
		if (is_unchanged(&old, &draft, EDID_CTA_HDMI))
			references_update_3d(&draft);
		references_note(&draft.parts, &draft.order);
		status = room_settle(&draft, err);
		if (!status) {
			extension_update_map(&draft);
			draft_join(&draft, image);
		}
	}
	draft_close(&draft);
	draft_close(&old);
	return status;
}

int fields_assign(struct edid_image *image, const char *const assignments[], size_t count,
		  struct findings *notes, struct error *err)
{
	struct edid_image before;

	edid_image_copy(&before, image);
	for (size_t i = 0; i < count; i++)
		if (assign(image, assignments[i], notes, err))
			return err->status;
	if (follow_codes(&before, image, notes, err))
		return err->status;
	if (notes)
		limits_warn(&before, image, notes);
	return 0;
}
