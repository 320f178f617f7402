// SPDX-License-Identifier: MIT
/*
 * A view is all that is worked out about one image before it is shown: its parts, the catalogue's
 * panel that it matches, and what is wrong with it. The text and JSON of --decode and the report of
 * --check are made from one.
 */
#ifndef EDIDFLASH_CLI_RENDER_VIEW_SUBJECT_H
#define EDIDFLASH_CLI_RENDER_VIEW_SUBJECT_H

#include "cli/operand.h"
#include "mode/draft/draft.h"

struct view {
	const struct operand *operand;
	const struct edid_image *image;
	struct edid_parts parts;
	struct draft draft;        /* the parts as sources read them, for the modes and features */
	const struct panel *match; /* in the catalogue, or NULL */
	const struct inifile *facts; /* the operand's own, else the match's */
	struct findings findings;
};

void view_open(struct cli *cli, const struct operand *operand, struct view *view);
void view_close(struct view *view);

/* The maker's name for a PNP code, to be freed, or NULL. */
char *view_maker(struct cli *cli, const char *vendor);

#endif
