// SPDX-License-Identifier: MIT
/*
 * An image as --decode shows it to a person. First come its modes, audio, HDR and VRR, then what it
 * is, its timings, wiring and errata, and last every field, in the form of a definition.
 */
#ifndef EDIDFLASH_CLI_RENDER_VIEW_TEXT_H
#define EDIDFLASH_CLI_RENDER_VIEW_TEXT_H

#include "cli/render/view-subject.h"

void view_text(struct cli *cli, const struct view *view);

#endif
