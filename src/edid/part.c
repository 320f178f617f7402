// SPDX-License-Identifier: MIT
#include "edid/part.h"

#include <string.h>

#include "base/text.h"

/* Parses and prints the bits that no field claims, as bytes from the start of the part. */
static const struct edid_field spare_field = { "spare", EDID_BYTES, BYTE(0) };

void edid_part_init(struct edid_part *part, const struct edid_layout *layout)
{
	part->layout = layout;
	part->size = layout->size;
	memset(part->bytes, 0, sizeof(part->bytes));
	memcpy(part->bytes, layout->preset, sizeof(layout->preset));
}

const struct edid_layout *edid_family_find(const struct edid_family *family, const char *type,
					   struct error *err)
{
	for (size_t i = 0; i < family->count; i++)
		if (text_same_name(family->layouts[i].type, type))
			return &family->layouts[i];
	error_format(err, STATUS_INPUT, CAUSE_INPUT, "type: \"%.60s\" is not known; choose from ",
		     type);
	for (size_t i = 0; i < family->count; i++)
		error_append(err, "%s%s", i ? ", " : "", family->layouts[i].type);
	return NULL;
}

static bool applies(const struct edid_part *part, const struct edid_field *field)
{
	return !field->when || field->when(part);
}

bool edid_part_takes(const struct edid_part *part, const struct edid_field *field)
{
	return field->key && (applies(part, field) || field->flags & EDID_ALTERNATIVE);
}

const struct edid_field *edid_part_field(const struct edid_part *part, const char *key)
{
	for (size_t i = 0; i < part->layout->field_count; i++) {
		const struct edid_field *field = &part->layout->fields[i];

		if (edid_part_takes(part, field) && text_same_name(field->key, key))
			return field;
	}
	return NULL;
}

double edid_part_number(const struct edid_part *part, const char *key)
{
	const struct edid_field *field = edid_part_field(part, key);

	return field ? edid_field_scaled(field, edid_field_get(field, part->bytes)) : 0;
}

/* Mark the bits that fields and the layout's tags account for. */
static void find_claimed(const struct edid_part *part, uint8_t claimed[static 128])
{
	const struct edid_layout *layout = part->layout;

	/* Between them, the base block's sections claim every bit. */
	memset(claimed, layout->size == EDID_BLOCK ? 0xff : 0, EDID_BLOCK);
	if (layout->size == EDID_BLOCK)
		return;
	memcpy(claimed, layout->match, sizeof(layout->match));
	for (size_t i = 0; i < layout->field_count; i++) {
		const struct edid_field *field = &layout->fields[i];

		if (edid_field_is_tail(field))
			memset(claimed + field->bits[0].byte, 0xff,
			       EDID_BLOCK - field->bits[0].byte);
		else if (applies(part, field))
			edid_field_put(field, claimed, UINT64_MAX);
	}
}

static int set_spare(struct edid_part *part, const char *value, struct error *err)
{
	struct edid_layout layout = { .size = (uint8_t)part->size };
	uint8_t claimed[EDID_BLOCK];
	struct edid_part spare;

	edid_part_init(&spare, &layout);
	if (edid_field_parse(&spare_field, value, &spare, err))
		return err->status;
	find_claimed(part, claimed);
	for (size_t i = 0; i < part->size; i++) {
		if (spare.bytes[i] & claimed[i])
			return error_input(err, "byte %zu sets bits that belong to a field", i);
		part->bytes[i] = (part->bytes[i] & claimed[i]) | spare.bytes[i];
	}
	return 0;
}

static int unknown_key(const struct edid_part *part, const char *key, struct error *err)
{
	const char *lead = "; it takes ";

	error_format(err, STATUS_INPUT, CAUSE_INPUT, "[%s] has no key \"%.60s\"", part->name, key);
	for (size_t i = 0; i < part->layout->field_count; i++) {
		if (edid_part_takes(part, &part->layout->fields[i])) {
			error_append(err, "%s%s", lead, part->layout->fields[i].key);
			lead = ", ";
		}
	}
	for (size_t i = 0; i < part->layout->field_count; i++)
		if (part->layout->fields[i].key && text_same_name(part->layout->fields[i].key, key))
			return error_append(
				err, " (\"%s\" goes with another version, signal, sync or format)",
				key);
	if (part->layout->is_timing && (strstr(key, "total") || strstr(key, "back")))
		error_append(err, " (blanking is the total less the active length, or front porch "
				  "+ sync + back porch)");
	return err->status;
}

int edid_part_set(struct edid_part *part, const char *key, const char *value, struct error *err)
{
	const struct edid_field *field = edid_part_field(part, key);

	if (!field && !text_same_name(key, spare_field.key))
		return unknown_key(part, key, err);
	if (field ? edid_field_parse(field, value, part, err) : set_spare(part, value, err))
		return error_prefix(err, "%s", field ? field->key : spare_field.key);
	return 0;
}

void edid_part_set_computed(struct edid_part *part, uint64_t value)
{
	for (size_t i = 0; i < part->layout->field_count; i++)
		if (part->layout->fields[i].flags & EDID_COMPUTED)
			edid_field_put(&part->layout->fields[i], part->bytes, value);
}

static bool is_shown(const struct edid_part *part, const struct edid_field *field, bool all)
{
	uint64_t raw;

	if (!field->key || !applies(part, field))
		return false;
	if (field->kind == EDID_VIDEO_CODES)
		return true;
	if (edid_field_end(field) > part->size)
		return false;
	if (all || !(field->flags & (EDID_COMPUTED | EDID_QUIET)))
		return true;
	raw = edid_field_get(field, part->bytes);
	if (field->flags & EDID_COMPUTED)
		return raw != part->computed;
	if (field->kind == EDID_MODE)
		return raw != 0x0101;
	return raw != 0;
}

void edid_part_values(const struct edid_part *part, bool all, edid_value_fn *visit, void *context)
{
	const struct edid_layout *layout = part->layout;
	uint8_t spare[EDID_BLOCK];
	struct buf value = { 0 };
	bool unusual = false;

	if (layout->type)
		visit(context, part, NULL, "type", layout->type);
	for (size_t i = 0; i < layout->field_count; i++) {
		if (!is_shown(part, &layout->fields[i], all))
			continue;
		buf_clear(&value);
		edid_field_format(&layout->fields[i], part, &value);
		visit(context, part, &layout->fields[i], layout->fields[i].key, buf_text(&value));
	}
	find_claimed(part, spare);
	for (size_t i = 0; i < part->size; i++) {
		uint8_t preset = i < sizeof(layout->preset) ? layout->preset[i] : 0;

		unusual |= ((part->bytes[i] ^ preset) & ~spare[i]) != 0;
		spare[i] = part->bytes[i] & ~spare[i];
	}
	if (unusual) {
		buf_clear(&value);
		buf_add_hex(&value, spare, part->size, " ");
		visit(context, part, NULL, spare_field.key, buf_text(&value));
	}
	buf_free(&value);
}
