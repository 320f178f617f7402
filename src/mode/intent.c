// SPDX-License-Identifier: MIT
#include "mode/intent.h"

#include "edid/edit.h"

int intent_apply(struct edid_image *image, const char *const assignments[], size_t count,
		 struct findings *notes, struct error *err)
{
	struct edid_image work;

	edid_image_copy(&work, image);
	for (size_t i = 0; i < count; i++)
		if (edid_assign(&work, assignments[i], notes, err))
			return err->status;
	edid_image_copy(image, &work);
	return 0;
}
