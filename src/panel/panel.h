// SPDX-License-Identifier: MIT
/*
 * A panel is an image together with what is known about it. It comes from a definition, which is
 * INI text with the EDID's fields and the datasheet's facts, or from a plain dump, which has no
 * facts. Here definitions are read, written and edited.
 */
#ifndef EDIDFLASH_PANEL_PANEL_H
#define EDIDFLASH_PANEL_PANEL_H

#include "base/buf.h"
#include "base/findings.h"
#include "base/inifile.h"
#include "edid/image.h"

/* The section by which --decode marks the fields of an EDID that has errors. */
#define PANEL_DAMAGED_SECTION "damaged"

struct panel {
	char name[256];            /* its name in the catalogue, or the file it came from */
	struct inifile definition; /* empty for a dump; facts.h reads it */
	struct edid_image image;
};

void panel_free(struct panel *panel);

/* Whether a file's bytes are a definition, sound or not. */
bool panel_is_definition(const void *data, size_t size);

/* Read a definition; `file` is for messages. Free the panel either way. */
int panel_parse(const char *file, const void *data, size_t size, struct panel *panel,
		struct error *err);

/* Append the image's sections as a definition has them. */
void panel_format_fields(const struct edid_image *image, struct buf *out);

/* Append a whole definition, which generates the same image with its header and checksums right. */
void panel_format(const struct panel *panel, struct buf *out);

/*
 * Apply each "KEY=VALUE" to the image, as intent_apply() does, or, for a key in a section of facts,
 * to those. Warns of what newly lies outside the limits in `facts`; NULL stands for the panel's
 * own.
 */
int panel_edit(struct panel *panel, const char *const assignments[], size_t count,
	       const struct inifile *facts, struct findings *notes, struct error *err);

#endif
