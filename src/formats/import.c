// SPDX-License-Identifier: MIT
#include "formats/import.h"

#include "base/text.h"

int import_edid(const void *data, size_t size, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err)
{
	struct buf text = { 0 };
	struct buf bytes = { 0 };
	int status = STATUS_OK;

	(void)pick;
	(void)notes;
	if (text_decode(data, size, &text)) {
		for (const char *p = text.data; *p; p++) {
			if (text_hex_digit(p[0]) < 0 || text_hex_digit(p[1]) < 0)
				continue;
			buf_add_char(&bytes,
				     (char)(text_hex_digit(p[0]) << 4 | text_hex_digit(p[1])));
			p++;
		}
		data = bytes.data;
		size = bytes.size;
	}
	if (!size || size % EDID_BLOCK || size > EDID_MAX_SIZE)
		status = error_input(err, "no EDID found");
	else
		edid_image_set(image, data, size);
	buf_free(&text);
	buf_free(&bytes);
	return status;
}
