// SPDX-License-Identifier: MIT
/* A field's value as text. A value with no better spelling is "code-N", N being its raw bits. */
#include "edid/field/field.h"

#include <inttypes.h>
#include <string.h>

#include "base/inifile.h"
#include "edid/field/list.h"

static const char *name_of(const struct edid_field *field, uint64_t index)
{
	return index < field->name_count ? field->names[index] : NULL;
}

/* Done by hand: printf is most of the time that decoding a large collection takes. */
static void add_decimal(struct buf *out, double value, int decimals)
{
	char digits[32];
	char *p = digits + sizeof(digits);
	uint64_t rest;

	if (value < 0) {
		buf_add_char(out, '-');
		value = -value;
	}
	for (int i = 0; i < decimals; i++)
		value *= 10;
	rest = (uint64_t)(value * 2 + 1) / 2;
	for (int place = 0; rest || place <= decimals; place++, rest /= 10) {
		if (place && place == decimals)
			*--p = '.';
		*--p = (char)('0' + rest % 10);
	}
	buf_add(out, p, (size_t)(digits + sizeof(digits) - p));
}

static void format_flags(const struct edid_field *field, uint64_t raw, struct buf *out)
{
	unsigned int width = edid_field_width(field);
	const char *separator = "";

	if (!raw)
		buf_add_text(out, "none");
	for (unsigned int i = 0; i < width; i++) {
		if (!(raw >> (width - 1 - i) & 1))
			continue;
		buf_add_text(out, separator);
		separator = ", ";
		if (name_of(field, i))
			buf_add_text(out, name_of(field, i));
		else
			buf_printf(out, "bit-%u", width - 1 - i);
	}
}

static void format_dotted(const struct edid_field *field, uint64_t raw, struct buf *out)
{
	for (int shift = (int)edid_field_width(field) - field->digits; shift >= 0;
	     shift -= field->digits) {
		add_decimal(out, (double)(raw >> shift & ((1U << field->digits) - 1)), 0);
		if (shift)
			buf_add_char(out, '.');
	}
}

static void format_mode(unsigned int raw, uint8_t revision, struct buf *out)
{
	unsigned int width = ((raw >> 8) + 31) * 8;

	if (raw == EDID_MODE_UNUSED)
		buf_add_text(out, "unused");
	else if (raw < 0x0200)
		buf_printf(out, "code-%u", raw);
	else
		buf_printf(out, "%ux%u@%u", width, edid_mode_height(width, raw >> 6 & 3, revision),
			   (raw & 63) + 60);
}

/* Text ends with a line feed and spaces. Where it ends in any other way, all 13 bytes are shown. */
static void format_text(const uint8_t text[static EDID_TEXT_SIZE], struct buf *out)
{
	size_t length = EDID_TEXT_SIZE;

	while (length && text[length - 1] == ' ')
		length--;
	inifile_quote(text, length && text[length - 1] == '\n' ? length - 1 : EDID_TEXT_SIZE, out);
}

static void format_tail(const struct edid_field *row, const struct edid_part *part, struct buf *out)
{
	struct edid_field field = edid_field_placed(row, part);
	const uint8_t *tail = part->bytes + field.bits[0].byte;

	if (field.kind == EDID_TEXT)
		format_text(tail, out);
	else if (field.kind == EDID_BYTES)
		buf_add_hex(out, tail, edid_field_tail_size(&field, part), " ");
	else
		edid_list_format(&field, tail, edid_field_tail_size(&field, part), out);
}

void edid_field_format(const struct edid_field *field, const struct edid_part *part,
		       struct buf *out)
{
	uint64_t raw = edid_field_raw(field, part);

	switch (field->kind) {
	case EDID_NUMBER:
	case EDID_RATE:
	case EDID_CHOICE:
		if (name_of(field, raw))
			buf_add_text(out, name_of(field, raw));
		else if (field->kind != EDID_CHOICE && edid_field_in_range(field, raw))
			add_decimal(out, edid_field_scaled(field, raw), field->digits);
		else
			buf_printf(out, "code-%" PRIu64, raw);
		break;
	case EDID_HEX:
		buf_printf(out, "0x%0*" PRIX64, (int)(edid_field_width(field) + 7) / 8 * 2, raw);
		break;
	case EDID_FLAGS:
		format_flags(field, raw, out);
		break;
	case EDID_DOTTED:
		format_dotted(field, raw, out);
		break;
	case EDID_LETTERS:
		for (int shift = 10; shift >= 0; shift -= 5)
			buf_add_char(out, (char)('@' + (raw >> shift & 31)));
		break;
	case EDID_MODE:
		format_mode((unsigned int)raw, part->revision, out);
		break;
	default:
		format_tail(field, part, out);
	}
}
