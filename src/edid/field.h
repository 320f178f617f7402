// SPDX-License-Identifier: MIT
/* One field's bits, and its value as text. */
#ifndef EDIDFLASH_EDID_FIELD_H
#define EDIDFLASH_EDID_FIELD_H

#include "base/buf.h"
#include "base/error.h"
#include "edid/layout/layout.h"

unsigned int edid_field_width(const struct edid_field *field);
uint64_t edid_field_get(const struct edid_field *field, const uint8_t *bytes);
void edid_field_put(const struct edid_field *field, uint8_t *bytes, uint64_t raw);

/* The offset just past a fixed-width field. */
size_t edid_field_end(const struct edid_field *field);

/* Whether the field runs from its first byte to the end of the part. */
bool edid_field_is_tail(const struct edid_field *field);

/* A raw value in the field's unit. */
double edid_field_scaled(const struct edid_field *field, uint64_t raw);

/* Whether a raw value is an ordinary number of the field, and not a special or reserved one. */
bool edid_field_in_range(const struct edid_field *field, uint64_t raw);

/* The height that a standard timing's aspect code gives. E-EDID 1.4, table 3.19. */
unsigned int edid_mode_height(unsigned int width, unsigned int aspect, uint8_t revision);

/* Append the value as a definition spells it. */
void edid_field_format(const struct edid_field *field, const struct edid_part *part,
		       struct buf *out);

/* Store a value, which may change the size of a part that has no fixed one. */
int edid_field_parse(const struct edid_field *field, const char *text, struct edid_part *part,
		     struct error *err);

#endif
