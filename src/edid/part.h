// SPDX-License-Identifier: MIT
/* One part of an image as keys and values. */
#ifndef EDIDFLASH_EDID_PART_H
#define EDIDFLASH_EDID_PART_H

#include "edid/field.h"

/* Make a part of this layout with its defaults. */
void edid_part_init(struct edid_part *part, const struct edid_layout *layout);

/* The layout of a family by its type, or NULL with an error that lists the types. */
const struct edid_layout *edid_family_find(const struct edid_family *family, const char *type,
					   struct error *err);

/* Whether the field can be given for this part. */
bool edid_part_takes(const struct edid_part *part, const struct edid_field *field);

/* The field that the part takes under this key, or NULL. */
const struct edid_field *edid_part_field(const struct edid_part *part, const char *key);

/* A numeric field in its unit, or 0 if the part has none such. */
double edid_part_number(const struct edid_part *part, const char *key);

/* Set a field or "spare". The error names the key. */
int edid_part_set(struct edid_part *part, const char *key, const char *value, struct error *err);

/* Store the part's count or length, if its layout has one. */
void edid_part_set_computed(struct edid_part *part, uint64_t value);

/* field is NULL for "type" and "spare". */
typedef void edid_value_fn(void *context, const struct edid_part *part,
			   const struct edid_field *field, const char *key, const char *value);

/*
 * Visit the part's values in table order. Without `all`, those that go without saying are left out.
 */
void edid_part_values(const struct edid_part *part, bool all, edid_value_fn *visit, void *context);

#endif
