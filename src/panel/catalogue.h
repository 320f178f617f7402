// SPDX-License-Identifier: MIT
/*
 * The catalogue is the panels that have a definition: the bundled ones, and every NAME.panel in the
 * system's and the user's folders. Opening it only lists the names; a definition is read when it is
 * asked for.
 */
#ifndef EDIDFLASH_PANEL_CATALOGUE_H
#define EDIDFLASH_PANEL_CATALOGUE_H

#include "panel/bundled.h"
#include "panel/panel.h"

struct catalogue_entry {
	char *name;
	char *path;     /* NULL for a bundled panel */
	char *namesake; /* another file of the same folder that answers to the same name */
	const struct bundled_panel *bundled;
	struct panel *panel; /* once catalogue_get() has read it */
	bool broken;
};

struct catalogue {
	struct catalogue_entry *entries; /* by name */
	size_t count;
};

/* The user's own folder, to be freed; NULL without a home. */
char *catalogue_user_folder(void);

/*
 * Of two panels with one name the later wins: bundled, the system's folder, the user's, then
 * `folders`, which must exist. Close the catalogue either way.
 */
int catalogue_open(struct catalogue *catalogue, const char *const folders[], size_t count,
		   struct error *err);
void catalogue_close(struct catalogue *catalogue);

struct catalogue_entry *catalogue_find(const struct catalogue *catalogue, const char *name);

/* Read an entry afresh into the caller's panel, which is to be freed either way. */
int catalogue_load(const struct catalogue_entry *entry, struct panel *panel, struct error *err);

/* The entry's panel, kept until the catalogue closes; NULL, and once a warning, if it is broken. */
const struct panel *catalogue_get(struct catalogue_entry *entry, struct findings *notes);

/* Append the names that resemble this one, with commas. */
void catalogue_suggest(const struct catalogue *catalogue, const char *name, struct buf *out);

/* The panel with these bytes, serial number and date aside, or NULL. */
const struct panel *catalogue_match(struct catalogue *catalogue, const struct edid_image *image);

#endif
