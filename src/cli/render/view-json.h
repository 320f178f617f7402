// SPDX-License-Identifier: MIT
/*
 * An image as --decode shows it to a script: one JSON object, whose keys edidflash(1) lists. Keys
 * are only ever added.
 */
#ifndef EDIDFLASH_CLI_RENDER_VIEW_JSON_H
#define EDIDFLASH_CLI_RENDER_VIEW_JSON_H

#include "base/json.h"
#include "cli/render/view-subject.h"
#include "mode/offer.h"

json_t *view_json(struct cli *cli, const struct view *view);

/* An array of the modes' names, as --set takes them. */
json_t *view_modes_json(const struct offers *offers);

/* Add "bus", "connector" and "path" to an object. */
void view_bus_json(const struct bus_info *bus, json_t *object);

#endif
