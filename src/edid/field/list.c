// SPDX-License-Identifier: MIT
#include "edid/field/list.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "edid/field/field.h"

#define SEPARATORS ", \t"
#define MAX_POSITION (8 * EDID_BLOCK)

/* An empty bitmap can have a meaning of its own, which is then the field's one name. */
static const char *empty_name(const struct edid_field *field)
{
	return field->kind == EDID_POSITIONS && field->names ? field->names[0] : "none";
}

static void add_number(struct buf *out, size_t start, size_t number)
{
	char text[24] = ", ";

	edid_put_digits(text + 2, number);
	buf_add_text(out, text + (out->size > start ? 0 : 2));
}

/* "POSITION:FORMAT", and ":DETAIL" for the formats from 8 up. Returns the bytes taken. */
static size_t add_3d_mode(const struct edid_field *field, const uint8_t *bytes, size_t count,
			  size_t start, struct buf *out)
{
	unsigned int format = bytes[0] & 15;

	add_number(out, start, (bytes[0] >> 4) + 1U);
	if (format < field->name_count && field->names[format])
		buf_printf(out, ":%s", field->names[format]);
	else
		buf_printf(out, ":%u", format);
	if (format < 8 || count < 2)
		return 1;
	buf_printf(out, ":0x%02X", bytes[1]);
	return 2;
}

void edid_list_format(const struct edid_field *field, const uint8_t *bytes, size_t count,
		      struct buf *out)
{
	size_t start = out->size;

	for (size_t i = 0; i < count; i++) {
		if (field->kind == EDID_3D_MODES) {
			i += add_3d_mode(field, bytes + i, count - i, start, out) - 1;
		} else if (field->kind == EDID_POSITIONS) {
			for (unsigned int bit = 0; bit < 8; bit++)
				if (bytes[i] >> bit & 1)
					add_number(out, start, 8 * i + bit + 1);
		} else if (field->kind == EDID_VIDEO_CODES && edid_code_vic(bytes[i]) != bytes[i]) {
			add_number(out, start, edid_code_vic(bytes[i]));
			buf_add_char(out, '*');
		} else {
			add_number(out, start, bytes[i]);
		}
	}
	if (out->size == start)
		buf_add_text(out, count ? "none" : empty_name(field));
}

static int parse_video_code(char *word, struct buf *bytes, struct error *err)
{
	bool native = word[strlen(word) - 1] == '*';
	uint64_t code;

	word[strlen(word) - native] = '\0';
	if (!text_to_number(word, 255, &code) ||
	    (native ? code < 1 || code > 64 : code > 128 && code < 193))
		return error_input(err,
				   "\"%.60s\" is not a video code: 1 to 127 or 193 to 253, "
				   "with * after a native one up to 64",
				   word);
	buf_add_char(bytes, (char)(native ? code + 128 : code));
	return 0;
}

static int parse_byte(const char *word, struct buf *bytes, struct error *err)
{
	uint64_t number;

	if (!text_to_number(word, 255, &number))
		return error_input(err, "\"%.60s\" is not a number from 0 to 255", word);
	buf_add_char(bytes, (char)number);
	return 0;
}

static int parse_position(const char *word, struct buf *bytes, struct error *err)
{
	uint64_t position;

	if (!text_to_number(word, MAX_POSITION, &position) || !position--)
		return error_input(err, "\"%.60s\" is not a number from 1 to %zu", word,
				   MAX_POSITION);
	while (bytes->size <= position / 8)
		buf_add_char(bytes, 0);
	((uint8_t *)bytes->data)[position / 8] |= 1U << position % 8;
	return 0;
}

static int parse_3d_mode(const struct edid_field *field, char *word, struct buf *bytes,
			 struct error *err)
{
	const char *place = strsep(&word, ":");
	const char *name = word ? strsep(&word, ":") : "";
	uint64_t format = 0;
	uint64_t position;

	while (format < field->name_count &&
	       !(field->names[format] && text_same_name(field->names[format], name)))
		format++;
	if (!text_to_number(place, 16, &position) || !position ||
	    (format == field->name_count && !text_to_number(name, 15, &format)))
		return error_input(err, "expected a position from 1 to 16 and a format, as in "
					"2:top-and-bottom or 3:side-by-side-half:0x10");
	buf_add_char(bytes, (char)((position - 1) << 4 | format));
	return word ? parse_byte(word, bytes, err) : 0;
}

static int parse_word(const struct edid_field *field, char *word, struct buf *bytes,
		      struct error *err)
{
	if (!strcasecmp(word, empty_name(field)))
		return 0;
	switch (field->kind) {
	case EDID_VIDEO_CODES:
		return parse_video_code(word, bytes, err);
	case EDID_3D_MODES:
		return parse_3d_mode(field, word, bytes, err);
	case EDID_POSITIONS:
		return strcasecmp(word, "none") ? parse_position(word, bytes, err)
						: parse_byte("0", bytes, err);
	default:
		return parse_byte(word, bytes, err);
	}
}

int edid_list_parse(const struct edid_field *field, char *text, struct buf *bytes,
		    struct error *err)
{
	char *state;

	for (char *word = strtok_r(text, SEPARATORS, &state); word;
	     word = strtok_r(NULL, SEPARATORS, &state))
		if (parse_word(field, word, bytes, err))
			return err->status;
	return 0;
}
