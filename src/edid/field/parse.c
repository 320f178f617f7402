// SPDX-License-Identifier: MIT
/* Text into a field's bits. What does not fit is an error, never cut short. */
#include "edid/field/field.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/inifile.h"
#include "base/text.h"
#include "edid/field/list.h"

#define SEPARATORS ", \t"

static uint64_t all_ones(const struct edid_field *field)
{
	return (UINT64_C(1) << edid_field_width(field)) - 1;
}

static bool find_name(const struct edid_field *field, const char *text, uint64_t *index)
{
	static const char *const synonyms[][2] = {
		{ "yes", "true" }, { "yes", "on" }, { "yes", "1" },      { "no", "false" },
		{ "no", "off" },   { "no", "0" },   { "positive", "+" }, { "negative", "-" },
	};

	for (*index = 0; *index < field->name_count; ++*index) {
		const char *name = field->names[*index];

		/* In a number, every dot counts. */
		if (name && (isdigit((unsigned char)*name) ? !strcasecmp(name, text)
							   : text_same_name(name, text)))
			return true;
		for (size_t i = 0; name && i < ARRAY_SIZE(synonyms); i++)
			if (!strcmp(name, synonyms[i][0]) && !strcasecmp(text, synonyms[i][1]))
				return true;
	}
	return false;
}

static int append_names(const struct edid_field *field, const char *lead, struct error *err)
{
	for (size_t i = 0; i < field->name_count; i++) {
		if (field->names[i]) {
			error_append(err, "%s%s", lead, field->names[i]);
			lead = ", ";
		}
	}
	return err->status;
}

static int unknown_name(const struct edid_field *field, const char *text, struct error *err)
{
	error_format(err, STATUS_INPUT, CAUSE_INPUT, "\"%.60s\" is not known", text);
	return append_names(field, "; choose from ", err);
}

static bool parse_amount(const struct edid_field *field, const char *text, double *value)
{
	const char *rest;
	uint64_t whole;

	if (text_to_number(text, UINT64_MAX, &whole)) {
		*value = (double)whole;
		return true;
	}
	rest = text_to_decimal(text + (*text == '-'), value);
	*value *= *text == '-' ? -1 : 1;
	return rest &&
	       (!*rest || (field->unit && !strcasecmp(rest + strspn(rest, " "), field->unit)));
}

static int parse_number(const struct edid_field *field, const char *text, uint64_t *raw,
			struct error *err)
{
	double step = field->scale > 0 ? field->scale : 1;
	bool is_signed = field->flags & EDID_SIGNED;
	uint64_t lowest = is_signed ? all_ones(field) / 2 + 1 : field->min;
	double least = edid_field_scaled(field, lowest);
	double most =
		edid_field_scaled(field, field->max ? field->max : all_ones(field) >> is_signed);
	double slack = field->flags & EDID_ROUNDED ? step * 0.499 : step * 1e-6;
	const char *unit = field->unit ? field->unit : "";
	double value;
	double miss;

	if (find_name(field, text, raw))
		return 0;
	/*
	 * Product codes and the like are printed in hex everywhere, so 0213 is not likely to mean
	 * two hundred and thirteen.
	 */
	if (field->kind == EDID_HEX && text[0] == '0' && isdigit((unsigned char)text[1]))
		return error_input(
			err, "write 0x%.60s for hex, or leave out the leading zero for decimal",
			text);
	if (!parse_amount(field, text, &value) || value < least - slack || value > most + slack) {
		error_format(err, STATUS_INPUT, CAUSE_INPUT,
			     "\"%.60s\" is not a number from %.*f to %.*f%s%s", text, field->digits,
			     least, field->digits, most, *unit ? " " : "", unit);
		if (field->kind == EDID_HEX)
			error_append(err, " (hex starts with 0x)");
		if (strchr(text, ','))
			error_append(err, " (write a decimal point, and no commas)");
		return append_names(field, ", or ", err);
	}
	*raw = (lowest + (uint64_t)((value - least) / step * 2 + 1) / 2) & all_ones(field);
	if (field->kind == EDID_RATE && *raw > 255)
		++*raw;
	miss = edid_field_scaled(field, *raw) - value;
	if (!(field->flags & EDID_ROUNDED) && (miss > slack || miss < -slack))
		return error_input(err, "%.60s does not fit steps of %g; the nearest value is %.*f",
				   text, step, field->digits, edid_field_scaled(field, *raw));
	return 0;
}

static int parse_flags(const struct edid_field *field, char *text, uint64_t *raw, struct error *err)
{
	unsigned int top = edid_field_width(field) - 1;
	char *state;

	*raw = 0;
	for (char *word = strtok_r(text, SEPARATORS, &state); word;
	     word = strtok_r(NULL, SEPARATORS, &state)) {
		uint64_t n;

		if (find_name(field, word, &n))
			*raw |= UINT64_C(1) << (top - n);
		else if (!strncasecmp(word, "bit-", 4) && text_to_number(word + 4, top, &n))
			*raw |= UINT64_C(1) << n;
		else if (strcasecmp(word, "none") != 0)
			return unknown_name(field, word, err);
	}
	return 0;
}

static int parse_dotted(const struct edid_field *field, char *text, uint64_t *raw,
			struct error *err)
{
	unsigned int groups = edid_field_width(field) / (unsigned int)field->digits;
	unsigned int most = (1U << field->digits) - 1;
	unsigned int found = 0;
	uint64_t n;

	for (*raw = 0; text && found < groups && text_to_number(strsep(&text, "."), most, &n);
	     found++)
		*raw = *raw << field->digits | n;
	if (text || found < groups)
		return error_input(err, "expected %u numbers from 0 to %u with dots between them",
				   groups, most);
	return 0;
}

/* Real displays also use the six characters beside the alphabet. */
static int parse_letters(const char *text, uint64_t *raw, struct error *err)
{
	size_t i = 0;

	for (*raw = 0; toupper((unsigned char)text[i]) >> 5 == 2 && i < 3; i++)
		*raw = *raw << 5 | (text[i] & 31);
	return i == 3 && !text[i]
		       ? 0
		       : error_input(err, "\"%.60s\" is not a code of three letters", text);
}

static int parse_mode(char *text, uint8_t revision, uint64_t *raw, struct error *err)
{
	uint64_t width;
	uint64_t height;
	uint64_t rate;

	*raw = EDID_MODE_UNUSED;
	if (!strcasecmp(text, "unused"))
		return 0;
	if (!text_to_number(strsep(&text, "xX"), 2288, &width) || width < 264 || width % 8 ||
	    !text || !text_to_number(strsep(&text, "@"), 9999, &height) || !text ||
	    !text_to_number(text, 123, &rate) || rate < 60)
		return error_input(err, "expected \"unused\" or a mode like 1280x1024@60, from 264 "
					"to 2288 wide in steps of 8, at 60 to 123 Hz");
	for (unsigned int aspect = 0; aspect < 4; aspect++) {
		*raw = (width / 8 - 31) << 8 | aspect << 6 | (rate - 60);
		if (edid_mode_height((unsigned int)width, aspect, revision) == height)
			return 0;
	}
	return error_input(err, "a standard mode's aspect is %s, 4:3, 5:4 or 16:9",
			   revision < 3 ? "1:1" : "16:10");
}

static int parse_text(const char *text, struct buf *bytes, struct error *err)
{
	for (const char *p = text; *p; p++)
		if (*p < ' ' || *p > '~')
			return error_input(err, "EDID text is printable ASCII; write another byte "
						"as \\xNN between double quotes");
	if (inifile_unquote(text, bytes, err))
		return err->status;
	if (bytes->size > EDID_TEXT_SIZE)
		return error_input(err, "the text has %zu characters; at most %d fit", bytes->size,
				   EDID_TEXT_SIZE);
	for (char fill = '\n'; bytes->size < EDID_TEXT_SIZE; fill = ' ')
		buf_add_char(bytes, fill);
	return 0;
}

static int parse_bytes(const char *text, struct buf *bytes, struct error *err)
{
	for (text += strspn(text, SEPARATORS); *text; text += 2 + strspn(text + 2, SEPARATORS)) {
		int high = text_hex_digit(text[0]);
		int low = text_hex_digit(text[1]);

		if (high < 0 || low < 0)
			return error_input(err, "expected pairs of hex digits at \"%.12s\"", text);
		buf_add_char(bytes, (char)(high << 4 | low));
	}
	return 0;
}

/* Put the bytes in place of the field's, and move up or down whatever follows a counted list. */
static int store_tail(const struct edid_field *field, const struct buf *bytes,
		      struct edid_part *part, struct error *err)
{
	const struct edid_layout *layout = part->layout;
	struct edid_field counter = edid_field_counter(field);
	size_t start = field->bits[0].byte;
	size_t old_end = start + edid_field_tail_size(field, part);
	size_t after = part->size > old_end ? part->size - old_end : 0;
	size_t least = layout->size > start ? layout->size - start : 0;
	size_t most = (layout->max_size ? layout->max_size : layout->size) - start - after;

	if (edid_field_width(&counter) && most > all_ones(&counter))
		most = all_ones(&counter);
	if (bytes->size < least || bytes->size > most)
		return least == most ? error_input(err, "%zu bytes are given; it takes %zu",
						   bytes->size, most)
				     : error_input(err, "%zu are given; it takes %zu to %zu",
						   bytes->size, least, most);
	/* Nothing given for a tail that the part does not reach leaves the part short. */
	if (!bytes->size && part->size <= start && !edid_field_width(&counter))
		return 0;
	memmove(part->bytes + start + bytes->size, part->bytes + old_end, after);
	memcpy(part->bytes + start, buf_text(bytes), bytes->size);
	part->size = start + bytes->size + after;
	memset(part->bytes + part->size, 0, sizeof(part->bytes) - part->size);
	edid_field_put(&counter, part->bytes, bytes->size);
	return 0;
}

static int parse_tail(const struct edid_field *field, char *text, struct edid_part *part,
		      struct error *err)
{
	struct buf bytes = { 0 };
	int status = field->kind == EDID_TEXT    ? parse_text(text, &bytes, err)
		     : field->kind == EDID_BYTES ? parse_bytes(text, &bytes, err)
						 : edid_list_parse(field, text, &bytes, err);

	if (!status)
		status = store_tail(field, &bytes, part, err);
	buf_free(&bytes);
	return status;
}

static int parse_bits(const struct edid_field *field, char *text, uint8_t revision, uint64_t *raw,
		      struct error *err)
{
	if (!strncasecmp(text, "code-", 5) && text_to_number(text + 5, all_ones(field), raw))
		return 0;
	switch (field->kind) {
	case EDID_CHOICE:
		return find_name(field, text, raw) ? 0 : unknown_name(field, text, err);
	case EDID_FLAGS:
		return parse_flags(field, text, raw, err);
	case EDID_DOTTED:
		return parse_dotted(field, text, raw, err);
	case EDID_LETTERS:
		return parse_letters(text, raw, err);
	case EDID_MODE:
		return parse_mode(text, revision, raw, err);
	default:
		return parse_number(field, text, raw, err);
	}
}

int edid_field_parse(const struct edid_field *row, const char *text, struct edid_part *part,
		     struct error *err)
{
	const struct edid_field placed = edid_field_placed(row, part);
	const struct edid_field *field = &placed;
	struct buf copy = { 0 };
	uint64_t raw = 0;
	int status = 0;

	buf_add_text(&copy, field->kind == EDID_TEXT ? text : "");
	if (field->kind != EDID_TEXT)
		status = inifile_unquote(text, &copy, err);
	if (!status && edid_field_is_tail(field)) {
		status = parse_tail(field, copy.data, part, err);
	} else if (!status) {
		status = parse_bits(field, text_trim(copy.data), part->revision, &raw, err);
		if (!status)
			edid_field_put(field, part->bytes, raw);
		if (!status && part->size < edid_field_end(field))
			part->size = edid_field_end(field);
	}
	buf_free(&copy);
	return status;
}
