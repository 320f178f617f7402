// SPDX-License-Identifier: MIT
/* The table reader alone: whatever it accepts has checksums that hold. */
#include <stdlib.h>

#include "base/text.h"
#include "formats/choice.h"
#include "formats/datasheet/datasheet.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct findings notes = { 0 };
	struct candidates found = { 0 };
	struct buf text = { 0 };
	struct edid_image image;
	struct error err;

	if (text_decode(data, size, &text))
		datasheet_read(buf_text(&text), &found);
	if (!choice_make(&found, 0, &image, &notes, &err)) {
		if (!image.size || image.size % EDID_BLOCK)
			abort();
		for (size_t at = 0; at < image.size; at += EDID_BLOCK)
			if (edid_sum(image.data + at, EDID_BLOCK) &&
			    !findings_first(&notes, FINDING_WARNING))
				abort();
	}
	findings_free(&notes);
	candidates_free(&found);
	buf_free(&text);
	return 0;
}
