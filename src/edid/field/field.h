// SPDX-License-Identifier: MIT
/*
 * One row of the field table at work. A field's raw value is its bits as a number, and its text is
 * how a definition spells that. These functions go from bytes to raw value to text, and back.
 */
#ifndef EDIDFLASH_EDID_FIELD_H
#define EDIDFLASH_EDID_FIELD_H

#include "base/buf.h"
#include "base/error.h"
#include "edid/layout/layout.h"

unsigned int edid_field_width(const struct edid_field *field);
uint64_t edid_field_get(const struct edid_field *field, const uint8_t *bytes);
void edid_field_put(const struct edid_field *field, uint8_t *bytes, uint64_t raw);

/* The field with its bytes where they are in this part, for one that has an `offset`. */
struct edid_field edid_field_placed(const struct edid_field *field, const struct edid_part *part);

/* edid_field_get() of the field as it is placed in the part. */
uint64_t edid_field_raw(const struct edid_field *field, const struct edid_part *part);

/* The offset just past a fixed-width field. */
size_t edid_field_end(const struct edid_field *field);

/* Whether the field's `when` holds. */
bool edid_field_applies(const struct edid_field *field, const struct edid_part *part);

/* Whether the part is long enough to hold the field. */
bool edid_field_fits(const struct edid_field *field, const struct edid_part *part);

/* How many bytes a placed tail has now, and the field that counts them if it has one. */
size_t edid_field_tail_size(const struct edid_field *field, const struct edid_part *part);
struct edid_field edid_field_counter(const struct edid_field *field);

/* Whether the field is a run of bytes, which goes to the end of the part unless it is counted. */
bool edid_field_is_tail(const struct edid_field *field);

/* A raw value in the field's unit. */
double edid_field_scaled(const struct edid_field *field, uint64_t raw);

/* Whether a raw value is an ordinary number of the field, and not a special or reserved one. */
bool edid_field_in_range(const struct edid_field *field, uint64_t raw);

/* The height that a standard timing's aspect code gives. E-EDID 1.4, table 3.19. */
unsigned int edid_mode_height(unsigned int width, unsigned int aspect, uint8_t revision);

/* Write a number in decimal, and return its end. printf would be much of the time of decoding. */
char *edid_put_digits(char *to, unsigned long number);

/* Append the value as a definition spells it. */
void edid_field_format(const struct edid_field *field, const struct edid_part *part,
		       struct buf *out);

/* Store a value, which may change the size of a part that has no fixed one. */
int edid_field_parse(const struct edid_field *row, const char *text, struct edid_part *part,
		     struct error *err);

#endif
