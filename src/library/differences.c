// SPDX-License-Identifier: MIT
#include "library/differences.h"

#include <string.h>

#include "base/text.h"
#include "library/model.h"

#define MOST_SHOWN 4
#define LONGEST_VALUE 32
#define COLOUR_SECTION "chromaticity."

void differences_list(const struct edid_image *image, const struct known *known,
		      struct edid_changes *changes)
{
	struct edid_image from;
	struct edid_image to;

	edid_image_copy(&from, image);
	edid_image_set(&to, known->data, known->size);
	if (from.size > edid_declared_size(from.data, from.size))
		from.size = edid_declared_size(from.data, from.size);
	for (size_t at = 0; at < from.size; at += EDID_BLOCK) {
		edid_set_checksum(from.data + at);
		if (at >= to.size)
			continue;
		model_with_own(known->data + at, from.data + at, at / EDID_BLOCK, to.data + at);
		edid_set_checksum(to.data + at);
	}
	edid_diff(&from, &to, changes);
}

static void add_value(const char *value, struct buf *out)
{
	size_t start = out->size;

	text_add_safe(out, value ? value : "(none)", false);
	if (out->size - start > LONGEST_VALUE) {
		out->size = start + LONGEST_VALUE;
		buf_add_text(out, "...");
	}
}

void differences_add_line(const struct edid_changes *changes, bool with_from, struct buf *out)
{
	size_t colours = 0;
	size_t others = 0;

	for (size_t i = 0; i < changes->count; i++)
		colours += text_starts(changes->items[i].key, COLOUR_SECTION);
	for (size_t i = 0; i < changes->count; i++) {
		const struct edid_change *change = &changes->items[i];

		/* Calibration moves every coordinate a little, which is one difference. */
		if ((colours > 2 && text_starts(change->key, COLOUR_SECTION)) ||
		    others++ >= MOST_SHOWN)
			continue;
		buf_printf(out, "%s%s ", others > 1 ? ", " : "", change->key);
		if (with_from) {
			add_value(change->from, out);
			buf_add_text(out, " -> ");
		}
		add_value(change->to, out);
	}
	if (colours > 2)
		buf_add_text(out, others ? ", the colours" : "the colours");
	if (others > MOST_SHOWN)
		buf_printf(out, " and %zu more", others - MOST_SHOWN);
}
