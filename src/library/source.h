// SPDX-License-Identifier: MIT
/*
 * Turns a SOURCE into an image. A SOURCE is a file or "-", a definition's name, a part number that
 * has one known image, or one of panel:NAME, library:ID and mode:MODE.
 */
#ifndef EDIDFLASH_LIBRARY_SOURCE_H
#define EDIDFLASH_LIBRARY_SOURCE_H

#include "library/library.h"

struct source_request {
	struct library *library; /* read only for a word that is neither a file nor a definition */
	unsigned int pick;       /* as for import_edid() */
	/* Optional: asked only so as to mark the nearest of several variants. */
	bool (*read_chip)(void *context, struct edid_image *image);
	void *context;
};

/* Free the panel either way. */
int source_resolve(const struct source_request *request, const char *source, struct panel *panel,
		   struct findings *notes, struct error *err);

/* The same for text that must never reach a file. */
int source_resolve_name(const struct source_request *request, const char *name, struct panel *panel,
			struct findings *notes, struct error *err);

#endif
