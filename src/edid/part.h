// SPDX-License-Identifier: MIT
/*
 * Reading and changing one part of an image by the keys of its fields. A part is what a definition
 * calls a section: a descriptor, an extension's header, a data block or an item in one. Its fields
 * are the rows of its layout and then, for some data blocks, those of its detail.
 */
#ifndef EDIDFLASH_EDID_PART_H
#define EDIDFLASH_EDID_PART_H

#include "edid/field/field.h"
#include "edid/layout/block.h"

/* Make a part of this layout with its defaults. */
void edid_part_init(struct edid_part *part, const struct edid_layout *layout);

/* The same from nothing, for a type that the family is known to have. */
void edid_part_make(struct edid_part *part, const struct edid_family *family, const char *type);

/* An item for a data block of that type. */
void edid_part_make_item(struct edid_part *part, const struct edid_family *family,
			 const char *type);

/* An empty CTA block with an extended tag. */
void edid_part_make_extended(struct edid_part *part, enum edid_block block);

/* The layout of a family by its type, or NULL with an error that lists the types. */
const struct edid_layout *edid_family_find(const struct edid_family *family, const char *type,
					   struct error *err);

enum edid_block edid_part_block(const struct edid_part *part);

/* The detail that names this part's "data", or NULL. */
const struct edid_detail *edid_part_detail(const struct edid_part *part);

/* The part's rows in order, and NULL after the last. Setting one can change those that follow. */
const struct edid_field *edid_part_row(const struct edid_part *part, size_t index);

/* Whether the field can be given for this part. */
bool edid_part_takes(const struct edid_part *part, const struct edid_field *field);

/* The field that the part takes under this key, or NULL. */
const struct edid_field *edid_part_field(const struct edid_part *part, const char *key);

/* Whether the part has such a field and is long enough to hold it. */
bool edid_part_has(const struct edid_part *part, const char *key);

/* A numeric field in its unit, or 0 if the part has none such. */
double edid_part_number(const struct edid_part *part, const char *key);

/* Whether a choice has this name. */
bool edid_part_is(const struct edid_part *part, const char *key, const char *name);

/* Whether a list of flags includes this name. */
bool edid_part_flag(const struct edid_part *part, const char *key, const char *name);

/* Set a field, "spare" or "size". The error names the key. */
int edid_part_set(struct edid_part *part, const char *key, const char *value, struct error *err);

/* The same for a value of the program's own. False if the part has no such field. */
bool edid_part_choose(struct edid_part *part, const char *key, const char *value);

/* Set a numeric field in its unit. False, with nothing changed, if it cannot hold the value. */
bool edid_part_put(struct edid_part *part, const char *key, double value);

/* Set or clear one name in a list of flags, if the part has that list. */
void edid_part_put_flag(struct edid_part *part, const char *key, const char *name, bool on);

/* Store the part's count or length, if its layout has one. */
void edid_part_set_computed(struct edid_part *part, uint64_t value);

/* Change the size. The bytes past a part's end are always zero. */
void edid_part_resize(struct edid_part *part, size_t size);

/* Mark the bits that fields and the layout's tags account for; the others are "spare". */
void edid_part_claimed(const struct edid_part *part, uint8_t claimed[static 128]);

#endif
