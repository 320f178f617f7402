// SPDX-License-Identifier: MIT
#include "flash/repair.h"

#include <string.h>

#include "edid/repair.h"
#include "flash/edit.h"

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
	return flash_refuse_half_written(result, err);
}
