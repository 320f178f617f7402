// SPDX-License-Identifier: MIT
#include "cli/render/view-subject.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "edid/check.h"
#include "panel/facts.h"

void view_open(struct cli *cli, const struct operand *operand, struct view *view)
{
	const struct panel *panel = &operand->panel;

	*view = (struct view){ .operand = operand,
			       .image = &panel->image,
			       .facts = &panel->definition };
	edid_split(view->image, &view->parts);
	draft_open_parts(&view->draft, view->image, &view->parts);
	view->match = catalogue_match(&cli->catalogue, view->image);
	if (view->match && !panel->definition.count)
		view->facts = &view->match->definition;
	edid_check_structure(view->image, &view->findings);
	edid_check_conformance(view->image, &view->parts, &view->findings);
	facts_check_limits(view->facts, &view->parts, &view->findings);
}

void view_close(struct view *view)
{
	draft_close(&view->draft);
	free(view->parts.items);
	findings_free(&view->findings);
}

char *view_maker(struct cli *cli, const char *vendor)
{
	struct buf *makers = &cli->makers;
	struct error err;
	const char *line;
	char key[8];

	if (!makers->size) {
		buf_add_char(makers, '\n');
		file_read("/usr/share/hwdata/pnp.ids", 1 << 20, makers, &err);
	}
	snprintf(key, sizeof(key), "\n%s\t", vendor);
	line = memmem(makers->data, makers->size, key, strlen(key));
	return line ? alloc_printf("%.*s", (int)strcspn(line + strlen(key), "\n"),
				   line + strlen(key))
		    : NULL;
}
