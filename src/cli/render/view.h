// SPDX-License-Identifier: MIT
/*
 * Putting out an image in whichever format was asked for, from decoded text to plain bytes, and the
 * list of fields in which two images differ.
 */
#ifndef EDIDFLASH_CLI_RENDER_VIEW_H
#define EDIDFLASH_CLI_RENDER_VIEW_H

#include "cli/render/view-json.h"
#include "edid/diff.h"

/* Append the operand in the format asked for, or else in `otherwise`. */
int view_emit(struct cli *cli, const struct operand *operand, enum format otherwise);

/* Append a line for each change. */
void view_changes(const struct edid_changes *changes, const char *indent, struct buf *out);
json_t *view_changes_json(const struct edid_changes *changes);

#endif
