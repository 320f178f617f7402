// SPDX-License-Identifier: MIT
/* A SOURCE: a panel's name, a definition, a dump in any known form, or "-". */
#ifndef EDIDFLASH_PANEL_SOURCE_H
#define EDIDFLASH_PANEL_SOURCE_H

#include "panel/catalogue.h"

/* `pick` is as for import_edid(). Free the panel either way. */
int source_load(const struct catalogue *catalogue, const char *source, unsigned int pick,
		struct panel *panel, struct findings *notes, struct error *err);

/* A name in the catalogue and nothing else, for text that must never reach a file. */
int source_load_name(const struct catalogue *catalogue, const char *name, struct panel *panel,
		     struct error *err);

#endif
