// SPDX-License-Identifier: MIT
#include "flash/edit.h"

#include <string.h>

#include "edid/edit.h"
#include "edid/repair.h"

int flash_refuse_half_written(const struct flash_result *result, struct error *err)
{
	return error_set(
		err, STATUS_REFUSED, CAUSE_HALF_WRITTEN,
		"the chip is half written. First repeat that write, or undo it with --restore %lld",
		(long long)result->resumes);
}

int flash_require_same_write(const struct flash_result *result, struct error *err)
{
	/* A valid base block is the original's own: only memory past the EDID was touched. */
	if (!result->resumes || edid_image_equal(&result->target, &result->resumed_target) ||
	    (edid_base_valid(result->before.data) &&
	     !memcmp(result->before.data, result->original.data, EDID_BLOCK)))
		return 0;
	return flash_refuse_half_written(result, err);
}

int flash_keep(struct flash_result *result, unsigned int fields, struct error *err)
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
		return flash_refuse_half_written(result, err);
	return 0;
}
