// SPDX-License-Identifier: MIT
#include "edid/values.h"

#include <string.h>

struct visitor {
	const struct edid_part *part;
	enum edid_values which;
	edid_value_fn *visit;
	void *context;
	struct buf value;
};

static bool is_shown(const struct edid_part *part, const struct edid_field *field,
		     enum edid_values which)
{
	uint64_t raw;

	if (!field->key || !edid_field_applies(field, part) || !edid_field_fits(field, part))
		return false;
	if (which == EDID_VALUES_ALL || !(field->flags & (EDID_COMPUTED | EDID_QUIET)))
		return true;
	raw = edid_field_raw(field, part);
	if (field->flags & EDID_COMPUTED)
		return raw != part->computed;
	return raw != (field->kind == EDID_MODE ? EDID_MODE_UNUSED : 0);
}

static void visit_fields(struct visitor *v, const struct edid_field *fields, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		const struct edid_field *field = &fields[i];

		if (!is_shown(v->part, field, v->which))
			continue;
		buf_clear(&v->value);
		edid_field_format(field, v->part, &v->value);
		v->visit(v->context, v->part, field, field->key, buf_text(&v->value));
	}
}

static void visit_spare(struct visitor *v)
{
	const struct edid_part *part = v->part;
	uint8_t spare[EDID_BLOCK];
	bool unusual = false;

	edid_part_claimed(part, spare);
	for (size_t i = 0; i < part->size; i++) {
		uint8_t preset = i < sizeof(part->layout->preset) ? part->layout->preset[i] : 0;

		unusual |= ((part->bytes[i] ^ preset) & ~spare[i]) != 0;
		spare[i] = part->bytes[i] & ~spare[i];
	}
	if (unusual) {
		buf_clear(&v->value);
		buf_add_hex(&v->value, spare, part->size, " ");
		v->visit(v->context, part, NULL, "spare", buf_text(&v->value));
	}
}

static void set_in_copy(void *copy, const struct edid_part *part, const struct edid_field *field,
			const char *key, const char *value)
{
	struct error ignored;

	(void)part;
	(void)field;
	edid_part_set(copy, key, value, &ignored);
}

/*
 * Build the part again from its details alone. Returns the size that this gives, which leaves out
 * zeros at the end, or 0 if the details miss something.
 */
static size_t size_from_details(const struct edid_part *part, const struct edid_detail *detail)
{
	size_t data_at = edid_part_field(part, "data")->bits[0].byte;
	struct edid_part copy = *part;
	struct visitor v = { part, EDID_VALUES_DEFINING, set_in_copy, &copy, { 0 } };

	edid_part_resize(&copy, data_at < part->size ? data_at : part->size);
	visit_fields(&v, detail->fields, detail->field_count);
	buf_free(&v.value);
	return copy.size <= part->size && !memcmp(copy.bytes, part->bytes, part->size) ? copy.size
										       : 0;
}

void edid_part_values(const struct edid_part *part, enum edid_values which, edid_value_fn *visit,
		      void *context)
{
	const struct edid_layout *layout = part->layout;
	const struct edid_detail *detail = edid_part_detail(part);
	struct visitor v = { part, which, visit, context, { 0 } };
	bool defining = which == EDID_VALUES_DEFINING;
	size_t described = defining && detail ? size_from_details(part, detail) : 0;
	bool hides_data = described || (defining && part->holds_blocks);

	if (layout->type)
		visit(context, part, NULL, "type", layout->type);
	/* "data" is its layout's last row. */
	visit_fields(&v, layout->fields, layout->field_count - hides_data);
	if (detail && (described || !defining))
		visit_fields(&v, detail->fields, detail->field_count);
	if (described && described < part->size) {
		buf_clear(&v.value);
		buf_printf(&v.value, "%zu", part->size);
		visit(context, part, NULL, "size", buf_text(&v.value));
	}
	visit_spare(&v);
	buf_free(&v.value);
}
