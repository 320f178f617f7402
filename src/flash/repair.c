// SPDX-License-Identifier: MIT
#include "flash/repair.h"

#include <string.h>

#include "edid/edit.h"
#include "edid/repair.h"

int repair_image(struct catalogue *catalogue, struct edid_image *image, struct findings *notes,
		 struct error *err)
{
	bool suspect = !edid_sum_holds_with_header(image->data);
	const struct panel *nearest =
		suspect && catalogue ? catalogue_nearest(catalogue, image->data) : NULL;

	if (edid_repair(image, notes, err)) {
		error_append(err,
			     ". Put back a backup with --restore, or write the panel's definition");
		return nearest ? error_append(err,
					      "; the rest matches %s, so the cure is probably "
					      "--write %s",
					      nearest->name, nearest->name)
			       : (int)err->status;
	}
	if (nearest && !catalogue_match(catalogue, image))
		findings_add(notes, FINDING_WARNING,
			     "this is nearly %s but not quite; if that is damage, --write %s is "
			     "the better cure",
			     nearest->name, nearest->name);
	return 0;
}

static int refuse_half_written(const struct flash_result *result, struct error *err)
{
	return error_set(
		err, STATUS_REFUSED, CAUSE_HALF_WRITTEN,
		"the chip is half written. First repeat that write, or undo it with --restore %lld",
		(long long)result->resumes);
}

int repair_require_same_write(const struct flash_result *result, struct error *err)
{
	/* A valid base block is the original's own: only memory past the EDID was touched. */
	if (!result->resumes || edid_image_equal(&result->target, &result->resumed_target) ||
	    (edid_base_valid(result->before.data) &&
	     !memcmp(result->before.data, result->original.data, EDID_BLOCK)))
		return 0;
	return refuse_half_written(result, err);
}

int repair_target(struct catalogue *catalogue, struct flash_result *result, struct error *err)
{
	struct edid_image *target = &result->target;

	if (!result->resumes)
		return repair_image(catalogue, target, &result->notes, err);
	/*
	 * Either the interrupted write was this repair, or a checksum is all that parts the chip
	 * from one end of it.
	 */
	if (!edid_repair(target, NULL, err) && edid_image_equal(target, &result->resumed_target))
		return 0;
	edid_image_copy(target, &result->before);
	if (!edid_repair(target, NULL, err) &&
	    (edid_image_starts_with(&result->original, target->data, target->size) ||
	     edid_image_starts_with(&result->resumed_target, target->data, target->size)))
		return 0;
	return refuse_half_written(result, err);
}

int repair_keep(struct flash_result *result, unsigned int fields, struct error *err)
{
	const char *damage = fields ? edid_identity_damage(result->original.data) : NULL;
	struct edid_image other;

	if (damage)
		return error_set(err, STATUS_REFUSED, CAUSE_NOTHING_TO_KEEP,
				 "there is nothing to keep from the chip: %s", damage);
	edid_image_copy(&other, &result->target);
	if (edid_keep(&result->target, result->original.data, fields, &result->notes, err))
		return err->status;
	/* If the interrupted write changed these fields, the chip cannot vouch for them. */
	if (result->resumes && (edid_keep(&other, result->resumed_target.data, fields, NULL, err) ||
				!edid_image_equal(&other, &result->target)))
		return refuse_half_written(result, err);
	return 0;
}
