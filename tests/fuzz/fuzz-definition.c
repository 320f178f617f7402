// SPDX-License-Identifier: MIT
/* A definition that is accepted must be written out again as one that generates the same bytes. */
#include <stdlib.h>

#include "panel/panel.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct panel panel = { 0 };
	struct panel again = { 0 };
	struct buf text = { 0 };
	struct error err;

	panel_is_definition(data, size);
	if (!panel_parse("fuzz", data, size, &panel, &err)) {
		panel_format(&panel, &text);
		if (panel_parse("again", text.data, text.size, &again, &err) ||
		    !edid_image_equal(&panel.image, &again.image))
			abort();
	}
	panel_free(&panel);
	panel_free(&again);
	buf_free(&text);
	return 0;
}
