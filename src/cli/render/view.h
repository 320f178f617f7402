// SPDX-License-Identifier: MIT
/* An image in each output format. */
#ifndef EDIDFLASH_CLI_RENDER_VIEW_H
#define EDIDFLASH_CLI_RENDER_VIEW_H

#include "cli/operand.h"
#include "edid/diff.h"
#include "edid/split.h"

/* What the views and --check are made from. */
struct view {
	const struct operand *operand;
	const struct edid_image *image;
	struct edid_parts parts;
	const struct panel *match;   /* in the catalogue, or NULL */
	const struct inifile *facts; /* the operand's own, else the match's */
	struct findings findings;
};

void view_open(struct cli *cli, const struct operand *operand, struct view *view);
void view_close(struct view *view);

void view_text(struct cli *cli, const struct view *view);
json_t *view_json(struct cli *cli, const struct view *view);

/* Append the operand in the format asked for, or else in `otherwise`. */
int view_emit(struct cli *cli, const struct operand *operand, enum format otherwise);

/* The maker's name for a PNP code, to be freed, or NULL. */
char *view_maker(struct cli *cli, const char *vendor);

/* Append a line for each change. */
void view_changes(const struct edid_changes *changes, const char *indent, struct buf *out);
json_t *view_changes_json(const struct edid_changes *changes);

/* Add "bus", "connector" and "path" to an object. */
void view_bus_json(const struct bus_info *bus, json_t *object);

#endif
