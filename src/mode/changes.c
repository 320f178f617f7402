// SPDX-License-Identifier: MIT
#include "mode/changes.h"

#include <stdlib.h>
#include <string.h>

#include "edid/contents.h"
#include "mode/draft/draft.h"

static void read_side(const struct edid_image *image, struct offers *offers,
		      struct buf lines[static FEATURES])
{
	struct draft draft = { 0 };

	if (edid_recognisable(image->data))
		draft_open(&draft, image, NULL);
	offers_list(&draft.parts, offers);
	for (size_t i = 0; i < FEATURES; i++) {
		if (draft.parts.count)
			features[i].describe(&draft.parts, &lines[i]);
		buf_add_text(&lines[i], lines[i].size ? "" : "none");
	}
	draft_close(&draft);
}

void changes_find(const struct edid_image *from, const struct edid_image *to,
		  struct changes *changes)
{
	struct buf old[FEATURES] = { 0 };
	struct buf new[FEATURES] = { 0 };

	*changes = (struct changes){ 0 };
	read_side(from, &changes->lost, old);
	read_side(to, &changes->gained, new);
	offers_keep_differences(&changes->lost, &changes->gained);
	for (size_t i = 0; i < FEATURES; i++) {
		if (strcmp(old[i].data, new[i].data) != 0) {
			changes->features[i].from = alloc_string(old[i].data);
			changes->features[i].to = alloc_string(new[i].data);
		}
		buf_free(&old[i]);
		buf_free(&new[i]);
	}
}

void changes_free(struct changes *changes)
{
	free(changes->gained.items);
	free(changes->lost.items);
	for (size_t i = 0; i < FEATURES; i++) {
		free(changes->features[i].from);
		free(changes->features[i].to);
	}
}
