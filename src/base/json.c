// SPDX-License-Identifier: MIT
#include "base/json.h"

#include "base/text.h"

json_t *json_from_text(const char *text)
{
	struct buf utf8 = { 0 };
	json_t *value;

	if (!text)
		return json_null();
	value = json_string(text);
	if (value)
		return value;
	for (; *text; text++)
		text_add_code_point(&utf8, (unsigned char)*text);
	value = json_string(buf_text(&utf8));
	buf_free(&utf8);
	return value;
}

json_t *json_from_optional(const char *text)
{
	return json_from_text(text && *text ? text : NULL);
}

json_t *json_from_bytes(const void *data, size_t size)
{
	struct buf hex = { 0 };
	json_t *value;

	buf_add_hex(&hex, data, size, "");
	value = size ? json_stringn_nocheck(hex.data, hex.size) : json_null();
	buf_free(&hex);
	return value;
}

static int add_piece(const char *piece, size_t size, void *out)
{
	buf_add(out, piece, size);
	return 0;
}

void json_add_line(struct buf *out, json_t *value)
{
	json_dump_callback(value, add_piece, out,
			   JSON_COMPACT | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(10));
	buf_add_char(out, '\n');
	json_decref(value);
}

const char *json_text_of(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}
