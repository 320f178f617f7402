// SPDX-License-Identifier: MIT
#include "edid/part.h"

#include <ctype.h>
#include <stdio.h>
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

void edid_part_make(struct edid_part *part, const struct edid_family *family, const char *type)
{
	const struct edid_layout *layout = family->layouts;

	while (strcmp(layout->type, type) != 0)
		layout++;
	*part = (struct edid_part){ .family = family };
	edid_part_init(part, layout);
}

void edid_part_make_item(struct edid_part *part, const struct edid_family *family, const char *type)
{
	edid_part_make(part, family, type);
	part->family = NULL;
	edid_part_init(part, part->layout->item);
}

void edid_part_make_extended(struct edid_part *part, enum edid_block block)
{
	edid_part_make(part, &edid_cta_blocks, "extended");
	part->bytes[1] = (uint8_t)block;
}

static enum edid_block cta_block(const struct edid_part *part)
{
	static const struct {
		enum edid_block general;
		uint32_t oui;
		enum edid_block block;
	} vendors[] = {
		{ EDID_CTA_VENDOR, 0x000c03, EDID_CTA_HDMI },
		{ EDID_CTA_VENDOR, 0xc45dd8, EDID_CTA_HDMI_FORUM },
		{ EDID_CTA_VENDOR, 0x00001a, EDID_CTA_FREESYNC },
		{ EDID_CTA_VENDOR_VIDEO, 0x00d046, EDID_CTA_DOLBY_VISION },
		{ EDID_CTA_VENDOR_VIDEO, 0x90848b, EDID_CTA_HDR10_PLUS },
		{ EDID_CTA_VENDOR_AUDIO, 0x00d046, EDID_CTA_DOLBY_AUDIO },
	};
	bool extended = part->bytes[0] >> 5 == 7 && part->size > 1;
	const uint8_t *oui = part->bytes + 1 + extended;
	enum edid_block block = extended ? EDID_CTA_EXTENDED_TAG(part->bytes[1])
					 : EDID_CTA_TAG(part->bytes[0] >> 5);

	for (size_t i = 0; i < ARRAY_SIZE(vendors) && part->size >= 4U + extended; i++)
		if (vendors[i].general == block &&
		    vendors[i].oui == (oui[0] | oui[1] << 8 | (uint32_t)oui[2] << 16))
			return vendors[i].block;
	return block == EDID_CTA_SINK_CAPABILITY ? EDID_CTA_HDMI_FORUM : block;
}

enum edid_block edid_part_block(const struct edid_part *part)
{
	if (part->family == &edid_displayid_blocks)
		return EDID_DISPLAYID_TAG(part->bytes[0]);
	if (part->family == &edid_cta_blocks && part->layout != edid_cta_unparsed)
		return cta_block(part);
	return EDID_NO_BLOCK;
}

const struct edid_detail *edid_part_detail(const struct edid_part *part)
{
	static const struct edid_detail *const lists[] = { edid_hdmi_details, edid_cta_details,
							   edid_displayid_details };
	enum edid_block block = part->layout->has_details ? edid_part_block(part) : EDID_NO_BLOCK;

	for (size_t i = 0; block && i < ARRAY_SIZE(lists); i++)
		for (const struct edid_detail *detail = lists[i]; detail->block; detail++)
			if (detail->block == block && (!detail->when || detail->when(part)))
				return detail;
	return NULL;
}

const struct edid_field *edid_part_row(const struct edid_part *part, size_t index)
{
	const struct edid_detail *detail;

	if (index < part->layout->field_count)
		return &part->layout->fields[index];
	index -= part->layout->field_count;
	detail = edid_part_detail(part);
	return detail && index < detail->field_count ? &detail->fields[index] : NULL;
}

bool edid_part_takes(const struct edid_part *part, const struct edid_field *field)
{
	return field->key && (edid_field_applies(field, part) || field->flags & EDID_ALTERNATIVE);
}

const struct edid_field *edid_part_field(const struct edid_part *part, const char *key)
{
	const struct edid_field *field;
	/* The first letters mostly differ, and comparing just those is much faster. */
	int first = tolower((unsigned char)key[strspn(key, " .-_")]);

	for (size_t i = 0; (field = edid_part_row(part, i)); i++)
		if (field->key && field->key[0] == first &&
		    (!strcmp(field->key, key) || text_same_name(field->key, key)) &&
		    edid_part_takes(part, field))
			return field;
	return NULL;
}

bool edid_part_has(const struct edid_part *part, const char *key)
{
	const struct edid_field *field = edid_part_field(part, key);

	return field && edid_field_fits(field, part);
}

double edid_part_number(const struct edid_part *part, const char *key)
{
	const struct edid_field *field = edid_part_field(part, key);

	return field ? edid_field_scaled(field, edid_field_raw(field, part)) : 0;
}

bool edid_part_is(const struct edid_part *part, const char *key, const char *name)
{
	const struct edid_field *field = edid_part_field(part, key);
	uint64_t raw = field ? edid_field_raw(field, part) : 0;

	return field && raw < field->name_count && field->names[raw] &&
	       !strcmp(field->names[raw], name);
}

/* The bit that a name has in a list of flags, or 0. */
static uint64_t flag_bit(const struct edid_field *field, const char *name)
{
	for (size_t i = 0; field && i < field->name_count; i++)
		if (field->names[i] && !strcmp(field->names[i], name))
			return UINT64_C(1) << (edid_field_width(field) - 1 - i);
	return 0;
}

bool edid_part_flag(const struct edid_part *part, const char *key, const char *name)
{
	const struct edid_field *field = edid_part_field(part, key);

	return field && edid_field_raw(field, part) & flag_bit(field, name);
}

void edid_part_put_flag(struct edid_part *part, const char *key, const char *name, bool on)
{
	const struct edid_field *field = edid_part_field(part, key);

	if (field && edid_part_flag(part, key, name) != on)
		edid_part_put(part, key,
			      (double)(edid_field_raw(field, part) ^ flag_bit(field, name)));
}

bool edid_part_choose(struct edid_part *part, const char *key, const char *value)
{
	const struct edid_field *field = edid_part_field(part, key);
	struct error ignored;

	return field && !edid_field_parse(field, value, part, &ignored);
}

bool edid_part_put(struct edid_part *part, const char *key, double value)
{
	const struct edid_field *field = edid_part_field(part, key);
	char text[40];

	if (!field)
		return false;
	if (field->kind == EDID_NUMBER || field->kind == EDID_RATE)
		snprintf(text, sizeof(text), "%.4f", value);
	else
		snprintf(text, sizeof(text), "code-%.0f", value);
	return edid_part_choose(part, key, text);
}

void edid_part_resize(struct edid_part *part, size_t size)
{
	part->size = size;
	memset(part->bytes + size, 0, sizeof(part->bytes) - size);
}

void edid_part_claimed(const struct edid_part *part, uint8_t claimed[static 128])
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
		else if (edid_field_applies(field, part))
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
	edid_part_claimed(part, claimed);
	for (size_t i = 0; i < part->size; i++) {
		if (spare.bytes[i] & claimed[i])
			return error_input(err, "byte %zu sets bits that belong to a field", i);
		part->bytes[i] = (part->bytes[i] & claimed[i]) | spare.bytes[i];
	}
	return 0;
}

/* Pad a block with zeros after its details. */
static int set_size(struct edid_part *part, const char *value, struct error *err)
{
	uint64_t size;

	if (!text_to_number(value, part->layout->max_size, &size) || size < part->size)
		return error_input(err, "size: \"%.60s\" is not a number from %zu to %u", value,
				   part->size, part->layout->max_size);
	edid_part_resize(part, size);
	return 0;
}

static int unknown_key(const struct edid_part *part, const char *key, struct error *err)
{
	const struct edid_field *field;
	const char *lead = "; it takes ";

	error_format(err, STATUS_INPUT, CAUSE_INPUT, "[%s] has no key \"%.60s\"", part->name, key);
	for (size_t i = 0; (field = edid_part_row(part, i)); i++) {
		if (edid_part_takes(part, field)) {
			error_append(err, "%s%s", lead, field->key);
			lead = ", ";
		}
	}
	for (size_t i = 0; (field = edid_part_row(part, i)); i++)
		if (field->key && text_same_name(field->key, key))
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

	if (!field && text_same_name(key, "size") && edid_part_detail(part))
		return set_size(part, value, err);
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
