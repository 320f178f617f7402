// SPDX-License-Identifier: MIT
/*
 * A part as a list of keys and values in text. A definition, the JSON of --decode and --diff are
 * all written from this list, and differ only in how much of it they want.
 */
#ifndef EDIDFLASH_EDID_VALUES_H
#define EDIDFLASH_EDID_VALUES_H

#include "edid/part.h"

enum edid_values {
	/*
	 * Just enough to build the part again. A block's details stand in for its "data" where they
	 * give the same bytes, and values that go without saying are left out.
	 */
	EDID_VALUES_DEFINING,
	EDID_VALUES_TELLING, /* both the details and "data" */
	EDID_VALUES_ALL,     /* and the values that go without saying */
};

/* field is NULL for "type", "spare" and "size". */
typedef void edid_value_fn(void *context, const struct edid_part *part,
			   const struct edid_field *field, const char *key, const char *value);

/* Visit the part's values in table order. */
void edid_part_values(const struct edid_part *part, enum edid_values which, edid_value_fn *visit,
		      void *context);

#endif
