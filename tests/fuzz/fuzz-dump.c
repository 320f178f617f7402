// SPDX-License-Identifier: MIT
/* Any input gives whole blocks or a message, and whatever is read survives an export. */
#include <stdlib.h>
#include <string.h>

#include "edid/contents.h"
#include "formats/export.h"
#include "formats/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_round_trip(const struct edid_image *image, size_t choice)
{
	static void (*const writers[])(const struct edid_image *,
				       struct buf *) = { export_hex, export_ihex, export_c };
	struct edid_image again;
	struct buf text = { 0 };
	struct error err;

	writers[choice % 3](image, &text);
	if (import_dump(text.data, text.size, 0, &again, NULL, &err) ||
	    !edid_image_equal(image, &again))
		abort();
	buf_free(&text);
}

/* Other images may rightly be cut in another place when they stand alone. */
static bool is_sound(const struct edid_image *image)
{
	for (size_t at = 0; at < image->size; at += EDID_BLOCK)
		if (edid_sum(image->data + at, EDID_BLOCK))
			return false;
	return edid_base_valid(image->data) &&
	       !memmem(image->data + 1, image->size - 1, edid_header, EDID_HEADER_SIZE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct findings notes = { 0 };
	struct edid_image image;
	struct error err;

	if (import_dump(data, size, size % 7 == 0 ? 2 : 0, &image, &notes, &err)) {
		if (err.status != STATUS_INPUT || !err.text[0])
			abort();
	} else if (!image.size || image.size % EDID_BLOCK || image.size > EDID_MAX_SIZE ||
		   edid_repeat_period(image.data)) {
		abort();
	} else if (is_sound(&image)) {
		check_round_trip(&image, size);
	}
	findings_free(&notes);
	return 0;
}
