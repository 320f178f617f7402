// SPDX-License-Identifier: MIT
#include "formats/export.h"

#define ROW ((size_t)16)

void export_hex(const struct edid_image *image, struct buf *out)
{
	for (size_t at = 0; at < image->size; at += ROW) {
		buf_add_hex(out, image->data + at, ROW, " ");
		buf_add_char(out, '\n');
	}
}

/* The largest EDID is 32 KiB, so 16-bit addresses need no extension records. */
void export_ihex(const struct edid_image *image, struct buf *out)
{
	for (size_t at = 0; at < image->size; at += ROW) {
		size_t sum = ROW + (at >> 8) + at + edid_sum(image->data + at, ROW);

		buf_printf(out, ":%02zX%04zX00", ROW, at);
		for (size_t i = 0; i < ROW; i++)
			buf_printf(out, "%02X", image->data[at + i]);
		buf_printf(out, "%02zX\n", -sum & 0xff);
	}
	buf_add_text(out, ":00000001FF\n");
}

void export_c(const struct edid_image *image, struct buf *out)
{
	buf_printf(out, "const unsigned char edid[%zu] = {\n", image->size);
	for (size_t at = 0; at < image->size; at += 8) {
		buf_add_text(out, "\t0x");
		buf_add_hex(out, image->data + at, 8, ", 0x");
		buf_add_text(out, ",\n");
	}
	buf_add_text(out, "};\n");
}
