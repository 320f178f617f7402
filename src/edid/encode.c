// SPDX-License-Identifier: MIT
#include "edid/encode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/split.h"

struct encoder {
	const struct inifile *file;
	char **folded; /* each section's name, as names are compared */
	bool *used;
	uint8_t revision;
	struct error *err;
};

/* Where parts are being laid end to end. */
struct block {
	uint8_t bytes[EDID_BLOCK];
	size_t at;
	size_t end;
};

static const struct inifile_section *take(struct encoder *e, const char *name)
{
	const struct inifile_section *section = inifile_section(e->file, name);

	if (section)
		e->used[section - e->file->sections] = true;
	return section;
}

/*
 * The next unused section named "PARENT.KIND-NUMBER". They are taken in the file's order, so that
 * deleting one needs no renumbering.
 */
static const struct inifile_section *
take_next(struct encoder *e, const struct inifile_section *parent, const char *kind, size_t *cursor)
{
	const char *prefix = parent ? e->folded[parent - e->file->sections] : "";

	for (; *cursor < e->file->count; ++*cursor) {
		const char *name = e->folded[*cursor];

		if (e->used[*cursor] || !text_starts(name, prefix) ||
		    !text_starts(name + strlen(prefix), kind))
			continue;
		name += strlen(prefix) + strlen(kind);
		if (*name && !name[strspn(name, "0123456789")]) {
			e->used[*cursor] = true;
			return &e->file->sections[*cursor];
		}
	}
	return NULL;
}

/* Hex may go on over several lines, each with the key again. */
static int apply(struct encoder *e, const struct inifile_section *section, const char *key,
		 struct edid_part *part)
{
	const struct inifile_entry *first = inifile_entry(section, key);
	struct buf value = { 0 };
	int status = 0;

	for (const struct inifile_entry *entry = first;
	     entry && entry < section->entries + section->count; entry++) {
		if (!text_same_name(entry->key, key))
			continue;
		if (entry != first && !text_same_name(key, "data") && !status)
			status = inifile_fail(e->file, entry->line, e->err, "%s is given twice",
					      key);
		buf_add_item(&value, " ", entry->value);
	}
	if (first && !status && text_same_name(key, "text") && first->value[0] != '"' &&
	    (first->value[0] == '\'' || strstr(first->value, " #")))
		status = inifile_fail(e->file, first->line, e->err,
				      "text: put it between double quotes, to show where it ends");
	if (first && !status && edid_part_set(part, key, buf_text(&value), e->err))
		status = inifile_blame(e->file, first->line, e->err);
	buf_free(&value);
	return status;
}

/* In table order, because a field can decide which later ones apply. */
static int fill(struct encoder *e, const struct inifile_section *section, struct edid_part *part)
{
	const struct edid_layout *layout = part->layout;
	const struct edid_field *field;

	part->revision = e->revision;
	for (size_t i = 0; (field = edid_part_row(part, i)); i++)
		if (edid_part_takes(part, field) && apply(e, section, field->key, part))
			return e->err->status;
	for (size_t i = 0; section && i < section->count; i++) {
		const char *key = section->entries[i].key;

		if (edid_part_field(part, key) || (layout->type && text_same_name(key, "type")))
			continue;
		if (apply(e, section, key, part))
			return e->err->status;
	}
	for (size_t i = 0; i < layout->field_count; i++) {
		field = &layout->fields[i];
		if (field->flags & EDID_REQUIRED && !inifile_entry(section, field->key))
			return inifile_fail(e->file, section ? section->line : 0, e->err,
					    "[%s] needs \"%s\"", part->name, field->key);
	}
	return 0;
}

static int build(struct encoder *e, const struct inifile_section *section,
		 const struct edid_family *family, const struct edid_layout *layout,
		 struct edid_part *part)
{
	part->family = family;
	edid_part_init(part, layout);
	TEXT_COPY(part->name, section->name);
	return fill(e, section, part);
}

static int build_typed(struct encoder *e, const struct inifile_section *section,
		       const struct edid_family *family, struct edid_part *part)
{
	const struct inifile_entry *type = inifile_entry(section, "type");
	const struct edid_layout *layout;

	if (!type)
		return inifile_fail(e->file, section->line, e->err, "[%s] needs \"type\"",
				    section->name);
	layout = edid_family_find(family, type->value, e->err);
	if (!layout) {
		inifile_blame(e->file, type->line, e->err);
		return STATUS_INPUT;
	}
	return build(e, section, family, layout, part);
}

static int place(struct encoder *e, const struct inifile_section *section,
		 const struct edid_part *part, struct block *block)
{
	if (block->at + part->size > block->end)
		return inifile_fail(e->file, section->line, e->err,
				    "[%s] does not fit: it is %zu bytes too long", section->name,
				    block->at + part->size - block->end);
	memcpy(block->bytes + block->at, part->bytes, part->size);
	block->at += part->size;
	return 0;
}

/* Lay a data block's items, or the CTA blocks in a DisplayID one, after its own bytes. */
static int add_children(struct encoder *e, const struct inifile_section *parent,
			struct edid_part *part);

/* `head` is how many bytes of a data block its length leaves out. */
// NOLINTNEXTLINE(misc-no-recursion): blocks nest at most two deep
static int add_parts(struct encoder *e, const struct inifile_section *parent, const char *kind,
		     const struct edid_family *family, size_t head, struct block *block)
{
	const struct inifile_section *section;
	struct edid_part part;
	size_t cursor = 0;

	while ((section = take_next(e, parent, kind, &cursor))) {
		if (build_typed(e, section, family, &part) || add_children(e, section, &part))
			return e->err->status;
		edid_part_set_computed(&part, part.size - head);
		if (place(e, section, &part, block))
			return e->err->status;
	}
	return 0;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int add_children(struct encoder *e, const struct inifile_section *parent,
			struct edid_part *part)
{
	const struct edid_layout *layout = part->layout;
	struct block block = { .at = part->size, .end = layout->max_size };
	const struct inifile_section *section;
	struct edid_part item;
	size_t cursor = 0;

	memcpy(block.bytes, part->bytes, part->size);
	if (edid_part_block(part) == EDID_DISPLAYID_CTA &&
	    add_parts(e, parent, "block", &edid_cta_blocks, 1, &block))
		return e->err->status;
	while (layout->item && (section = take_next(e, parent, layout->item_name, &cursor)))
		if (build(e, section, NULL, layout->item, &item) ||
		    place(e, section, &item, &block))
			return e->err->status;
	memcpy(part->bytes, block.bytes, block.at);
	part->size = block.at;
	return 0;
}

static int add_padding(struct encoder *e, const struct inifile_section *parent, struct block *block)
{
	char *name = alloc_printf("%s.padding", parent->name);
	const struct inifile_section *section = take(e, name);
	struct edid_part part;

	free(name);
	if (!section)
		return 0;
	if (build(e, section, NULL, &edid_padding, &part))
		return e->err->status;
	block->end = EDID_CHECKSUM - part.size;
	memcpy(block->bytes + block->end, part.bytes, part.size);
	return 0;
}

static int add_contents(struct encoder *e, const struct inifile_section *section, uint8_t tag,
			struct block *block, size_t *computed)
{
	size_t start = block->at;
	int status = 0;

	if (tag == EDID_TAG_CTA) {
		status = add_parts(e, section, "block", &edid_cta_blocks, 1, block);
		*computed = block->at;
	} else if (tag == EDID_TAG_DISPLAYID) {
		block->end -= block->end == EDID_CHECKSUM; /* room for the section's checksum */
		status = add_parts(e, section, "block", &edid_displayid_blocks, 3, block);
		*computed = block->at - start;
	}
	if (!status && tag != EDID_TAG_DISPLAYID)
		status = add_parts(e, section, "descriptor", &edid_descriptors, 0, block);
	if (tag == EDID_TAG_VTB)
		*computed = (block->at - start) / EDID_DESCRIPTOR_SIZE;
	return status;
}

static int encode_extension(struct encoder *e, const struct inifile_section *section,
			    uint8_t out[static 128])
{
	struct block block = { .end = EDID_CHECKSUM };
	struct edid_part head;
	size_t computed = 0;
	size_t padding_at;
	size_t sum_at;

	if (add_padding(e, section, &block) || build_typed(e, section, &edid_extensions, &head) ||
	    place(e, section, &head, &block))
		return e->err->status;
	padding_at = block.end;
	if (add_contents(e, section, head.layout->preset[0], &block, &computed))
		return e->err->status;
	/* Filled once more, so that a length that the definition gives wins over this one. */
	edid_part_set_computed(&head, computed);
	fill(e, section, &head);
	memcpy(block.bytes, head.bytes, head.size);
	sum_at = edid_displayid_checksum_at(block.bytes);
	if (head.layout->preset[0] == EDID_TAG_DISPLAYID && sum_at && sum_at < block.at)
		return inifile_fail(e->file, section->line, e->err,
				    "[%s] has %zu bytes of blocks, more than its section-length",
				    section->name, computed);
	if (sum_at >= block.at && sum_at < padding_at)
		block.bytes[sum_at] = (uint8_t)-edid_sum(block.bytes + 1, sum_at);
	memcpy(out, block.bytes, EDID_BLOCK);
	return 0;
}

/* What a definition need not say: EDID 1.4, digital, gamma 2.2, the first timing preferred. */
static void base_defaults(uint8_t block[static 128])
{
	memcpy(block, edid_header, EDID_HEADER_SIZE);
	block[EDID_VERSION] = 1;
	block[EDID_REVISION] = 4;
	block[EDID_INPUT] = 0x80;
	block[0x17] = 120;
	block[0x18] = 0x02;
	memset(block + 0x26, 0x01, 16);
}

static int encode_base(struct encoder *e, uint8_t out[static 128])
{
	struct edid_part part = { .size = EDID_BLOCK };

	base_defaults(part.bytes);
	for (size_t i = 0; i < EDID_BASE_SECTIONS; i++) {
		part.layout = &edid_base_sections[i].layout;
		TEXT_COPY(part.name, edid_base_sections[i].name);
		/* Where these bits give the kind of colour, zero would mean monochrome. */
		if (edid_part_field(&part, "colour-type"))
			edid_part_set(&part, "colour-type", "rgb", e->err);
		if (fill(e, take(e, part.name), &part))
			return e->err->status;
		e->revision = part.bytes[EDID_REVISION];
	}
	memcpy(out, part.bytes, EDID_BLOCK);
	for (size_t i = 0; i < 4; i++) {
		const struct inifile_section *section;
		char name[24];

		snprintf(name, sizeof(name), "descriptor-%zu", i + 1);
		section = take(e, name);
		edid_part_init(&part, edid_family_find(&edid_descriptors, "dummy", e->err));
		if (section && build_typed(e, section, &edid_descriptors, &part))
			return e->err->status;
		memcpy(out + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE, part.bytes,
		       EDID_DESCRIPTOR_SIZE);
	}
	return 0;
}

static int encode_blocks(struct encoder *e, struct edid_image *image)
{
	const struct inifile_section *section;
	size_t cursor = 0;

	if (encode_base(e, image->data))
		return e->err->status;
	for (image->size = EDID_BLOCK; (section = take_next(e, NULL, "extension", &cursor));
	     image->size += EDID_BLOCK) {
		if (image->size == EDID_MAX_SIZE)
			return inifile_fail(e->file, section->line, e->err,
					    "an EDID has at most 255 extensions");
		if (encode_extension(e, section, image->data + image->size))
			return e->err->status;
	}
	if (!inifile_entry(inifile_section(e->file, "identity"), "extensions"))
		image->data[EDID_EXTENSIONS] = (uint8_t)(image->size / EDID_BLOCK - 1);
	for (size_t at = 0; at < image->size; at += EDID_BLOCK)
		edid_set_checksum(image->data + at);
	return 0;
}

static int report_strays(struct encoder *e)
{
	for (size_t i = 0; i < e->file->count; i++) {
		const struct inifile_section *section = &e->file->sections[i];

		if (!e->used[i])
			return inifile_fail(e->file, section->line, e->err, "[%s] %s",
					    section->name,
					    inifile_section(e->file, section->name) != section
						    ? "is given twice"
						    : "is not a section of this definition; see "
						      "edidflash-panel(5)");
	}
	return 0;
}

int edid_encode(const struct inifile *file, const char *const others[], struct edid_image *image,
		struct error *err)
{
	struct encoder e = {
		.file = file,
		.folded = alloc_zero(file->count * sizeof(*e.folded)),
		.used = alloc_zero(file->count * sizeof(*e.used)),
		.err = err,
	};
	int status;

	for (size_t i = 0; i < file->count; i++) {
		struct buf name = { 0 };

		buf_add_text(&name, "");
		text_add_folded(&name, file->sections[i].name);
		e.folded[i] = name.data;
	}
	for (size_t i = 0; others[i]; i++)
		take(&e, others[i]);
	status = encode_blocks(&e, image);
	if (!status)
		status = report_strays(&e);
	for (size_t i = 0; i < file->count; i++)
		free(e.folded[i]);
	free(e.folded);
	free(e.used);
	return status;
}
