// SPDX-License-Identifier: MIT
#include "flash/repair.h"

#include <string.h>

#include "edid/check.h"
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

int repair_target(struct catalogue *catalogue, struct flash_result *result, struct error *err)
{
	if (!repair_image(catalogue, &result->target, &result->notes, err) &&
	    (!result->resumes || edid_image_equal(&result->target, &result->resumed_target) ||
	     !edid_require_sound(&result->before, err)))
		return 0;
	if (!result->resumes)
		return err->status;
	return error_set(err, STATUS_REFUSED, "half-written",
			 "the chip is half written, which no checksum mends. Repeat that write, or "
			 "undo it with --restore %lld",
			 (long long)result->resumes);
}

int repair_keep(struct flash_result *result, unsigned int fields, struct error *err)
{
	const char *damage = fields ? edid_identity_damage(result->original.data) : NULL;

	if (damage)
		return error_set(err, STATUS_REFUSED, "nothing-to-keep",
				 "there is nothing to keep from the chip: %s", damage);
	return edid_keep(&result->target, result->original.data, fields, &result->notes, err);
}
