// SPDX-License-Identifier: MIT
/*
 * Helpers over jansson. Text from a chip, a file or a barcode may be any bytes, which JSON does not
 * allow, so all of it goes through json_from_text().
 */
#ifndef EDIDFLASH_BASE_JSON_H
#define EDIDFLASH_BASE_JSON_H

#include <jansson.h>

#include "base/buf.h"

/* A string; bytes that are not UTF-8 are taken as Latin-1. NULL gives null. */
json_t *json_from_text(const char *text);

/* The same, but "" also gives null. */
json_t *json_from_optional(const char *text);

/* A string of hex digits, or null for no bytes. */
json_t *json_from_bytes(const void *data, size_t size);

/* Append the value as one line of ASCII, and drop the reference to it. */
void json_add_line(struct buf *out, json_t *value);

/* An object's string, or "". */
const char *json_text_of(const json_t *object, const char *key);

#define json_put(object, key, value) json_object_set_new_nocheck(object, key, value)

#endif
