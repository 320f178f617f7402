// SPDX-License-Identifier: MIT
/*
 * The text of the fields that are lists of bytes: video codes, plain numbers, bitmaps of positions
 * and HDMI's 3D entries. format.c and parse.c hand such fields on to here.
 */
#ifndef EDIDFLASH_EDID_FIELD_LIST_H
#define EDIDFLASH_EDID_FIELD_LIST_H

#include "base/buf.h"
#include "base/error.h"
#include "edid/layout/layout.h"

void edid_list_format(const struct edid_field *field, const uint8_t *bytes, size_t count,
		      struct buf *out);

/* Append the bytes that the text spells. The text is cut up on the way. */
int edid_list_parse(const struct edid_field *field, char *text, struct buf *bytes,
		    struct error *err);

/* The VIC that a short video descriptor holds: 129 to 192 are 1 to 64 marked as native. */
static inline unsigned int edid_code_vic(uint8_t code)
{
	return code >= 129 && code <= 192 ? code - 128U : code;
}

#endif
