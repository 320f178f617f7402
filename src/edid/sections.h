// SPDX-License-Identifier: MIT
/*
 * A definition's sections while encode.c turns them into bytes. Each section is taken once, by name
 * or in the file's order, and built into a part from its keys. One that is never taken is an error.
 */
#ifndef EDIDFLASH_EDID_SECTIONS_H
#define EDIDFLASH_EDID_SECTIONS_H

#include "base/inifile.h"
#include "edid/part.h"

struct sections {
	const struct inifile *file;
	char **folded; /* each section's name, as names are compared */
	bool *used;
	uint8_t revision;  /* of the base block, for the parts that are built */
	struct error *err; /* for every function here that fails */
};

void sections_open(struct sections *s, const struct inifile *file, struct error *err);
void sections_close(struct sections *s);

/* The section of this name, or NULL. */
const struct inifile_section *sections_take(struct sections *s, const char *name);

/*
 * The next unused section named "PARENT.KIND-NUMBER", or NULL. They are taken in the file's order,
 * so that deleting one needs no renumbering. Start with *cursor at 0.
 */
const struct inifile_section *sections_take_next(struct sections *s,
						 const struct inifile_section *parent,
						 const char *kind, size_t *cursor);

/* Set the section's keys in a part that has its layout. */
int sections_fill(struct sections *s, const struct inifile_section *section,
		  struct edid_part *part);

/* Make a part of this layout, or of the one that the section's "type" names, and fill it. */
int sections_build(struct sections *s, const struct inifile_section *section,
		   const struct edid_family *family, const struct edid_layout *layout,
		   struct edid_part *part);
int sections_build_typed(struct sections *s, const struct inifile_section *section,
			 const struct edid_family *family, struct edid_part *part);

int sections_report_strays(struct sections *s);

#endif
