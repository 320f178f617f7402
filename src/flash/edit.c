// SPDX-License-Identifier: MIT
#include "flash/edit.h"

#include <string.h>

#include "edid/check.h"
#include "edid/contents.h"
#include "edid/edit.h"
#include "edid/repair.h"

int flash_refuse_half_written(const struct flash_result *result, struct error *err)
{
	if (result->resumes < 0)
		return error_set(
			err, STATUS_REFUSED, CAUSE_HALF_WRITTEN,
			"the chip was left half written at another station. First write its image");
	if (result->doubtful)
		return error_set(
			err, STATUS_REFUSED, CAUSE_HALF_WRITTEN,
			"the chip may be half written. If it is the panel of the interrupted write "
			"%lld, undo that with --restore %lld; else write its image",
			(long long)result->resumes, (long long)result->resumes);
	return error_set(err, STATUS_REFUSED, CAUSE_HALF_WRITTEN,
			 "the chip is half written. First undo that with --restore %lld, or finish "
			 "it with the same --write or --edit",
			 (long long)result->resumes);
}

/* Whether keeping the fields from this other block would have given the same target. */
static bool keeps_same(const struct flash_result *result, const struct edid_image *image,
		       const uint8_t from[static 128], unsigned int fields)
{
	struct edid_image other;

	edid_image_copy(&other, image);
	return !edid_keep(&other, from, fields, NULL, &(struct error){ 0 }) &&
	       edid_image_equal(&other, &result->target);
}

int flash_keep(struct flash_result *result, unsigned int fields, struct error *err)
{
	const char *damage = fields ? edid_identity_damage(result->original.data) : NULL;
	struct edid_image image;

	if (damage)
		return error_set(err, STATUS_REFUSED, CAUSE_NOTHING_TO_KEEP,
				 "there is nothing to keep from the chip: %s", damage);
	edid_image_copy(&image, &result->target);
	if (edid_keep(&result->target, result->original.data, fields, &result->notes, err))
		return err->status;
	/* If the interrupted write changed these fields, the chip cannot show that they are its
	 * own. */
	if (result->resumes &&
	    (!keeps_same(result, &image, result->resumed_target.data, fields) ||
	     (result->doubtful && !keeps_same(result, &image, result->before.data, fields))))
		return flash_refuse_half_written(result, err);
	return 0;
}

/* A valid base block is the original's own: the interrupted write touched only memory past the
 * EDID. */
static bool may_build_on_original(const struct flash_result *result)
{
	return !result->resumes ||
	       (!result->doubtful && edid_image_equal(&result->target, &result->resumed_target)) ||
	       (edid_base_valid(result->before.data) &&
		!memcmp(result->before.data, result->original.data, EDID_BLOCK));
}

/* An edit leaves a checksum as wrong as it was. But if the stored one now holds, the edit was the
 * cure. */
static void keep_checksums_that_hold(struct edid_image *target, const struct edid_image *original)
{
	for (size_t at = 0; at < target->size && at < original->size; at += EDID_BLOCK) {
		uint8_t stored = original->data[at + EDID_CHECKSUM];

		if (!(uint8_t)(edid_sum(target->data + at, EDID_CHECKSUM) + stored))
			target->data[at + EDID_CHECKSUM] = stored;
	}
}

int flash_edit(struct flash_result *result, unsigned int force, flash_edit_fn *edit, void *context,
	       struct error *err)
{
	struct edid_image *target = &result->target;
	struct edid_image found;
	struct error damage;
	int status;

	if (!edid_recognisable(target->data))
		return error_set(err, STATUS_REFUSED, CAUSE_UNKNOWN_CONTENTS,
				 "the chip holds no EDID to edit; use --write");
	target->size = flash_edid_size(target, false);
	edid_image_copy(&found, target);
	status = edit(context, target, &result->notes);
	if (status)
		return status;
	keep_checksums_that_hold(target, &found);
	if (!may_build_on_original(result))
		return flash_refuse_half_written(result, err);
	if (force & FLASH_FORCE_IMAGE || !edid_require_sound(target, err))
		return 0;
	if (!edid_require_sound(&found, &damage))
		return error_prefix(err, "the edit would leave no sound EDID");
	return error_set(err, STATUS_REFUSED, CAUSE_DAMAGED,
			 "the chip's EDID is damaged: %.1000s. Mend it first with --repair",
			 damage.text);
}
