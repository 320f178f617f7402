// SPDX-License-Identifier: MIT
#include "edid/encode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/sections.h"

/* Where parts are being laid end to end. */
struct block {
	uint8_t bytes[EDID_BLOCK];
	size_t at;
	size_t end;
};

static int place(struct sections *s, const struct inifile_section *section,
		 const struct edid_part *part, struct block *block)
{
	if (block->at + part->size > block->end)
		return inifile_fail(s->file, section->line, s->err,
				    "[%s] does not fit: it is %zu bytes too long", section->name,
				    block->at + part->size - block->end);
	memcpy(block->bytes + block->at, part->bytes, part->size);
	block->at += part->size;
	return 0;
}

/* Lay a data block's items, or the CTA blocks in a DisplayID one, after its own bytes. */
static int add_children(struct sections *s, const struct inifile_section *parent,
			struct edid_part *part);

/* `head` is how many bytes of a data block its length leaves out. */
// NOLINTNEXTLINE(misc-no-recursion): blocks nest at most two deep
static int add_parts(struct sections *s, const struct inifile_section *parent, const char *kind,
		     const struct edid_family *family, size_t head, struct block *block)
{
	const struct inifile_section *section;
	struct edid_part part;
	size_t cursor = 0;

	while ((section = sections_take_next(s, parent, kind, &cursor))) {
		if (sections_build_typed(s, section, family, &part) ||
		    add_children(s, section, &part))
			return s->err->status;
		edid_part_set_computed(&part, part.size - head);
		if (place(s, section, &part, block))
			return s->err->status;
	}
	return 0;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int add_children(struct sections *s, const struct inifile_section *parent,
			struct edid_part *part)
{
	const struct edid_layout *layout = part->layout;
	struct block block = { .at = part->size, .end = layout->max_size };
	const struct inifile_section *section;
	struct edid_part item;
	size_t cursor = 0;

	memcpy(block.bytes, part->bytes, part->size);
	if (edid_part_block(part) == EDID_DISPLAYID_CTA &&
	    add_parts(s, parent, "block", &edid_cta_blocks, 1, &block))
		return s->err->status;
	while (layout->item &&
	       (section = sections_take_next(s, parent, layout->item_name, &cursor)))
		if (sections_build(s, section, NULL, layout->item, &item) ||
		    place(s, section, &item, &block))
			return s->err->status;
	memcpy(part->bytes, block.bytes, block.at);
	part->size = block.at;
	return 0;
}

static int add_padding(struct sections *s, const struct inifile_section *parent,
		       struct block *block)
{
	char *name = alloc_printf("%s.padding", parent->name);
	const struct inifile_section *section = sections_take(s, name);
	struct edid_part part;

	free(name);
	if (!section)
		return 0;
	if (sections_build(s, section, NULL, &edid_padding, &part))
		return s->err->status;
	block->end = EDID_CHECKSUM - part.size;
	memcpy(block->bytes + block->end, part.bytes, part.size);
	return 0;
}

static int add_contents(struct sections *s, const struct inifile_section *section, uint8_t tag,
			struct block *block, size_t *computed)
{
	size_t start = block->at;
	int status = 0;

	if (tag == EDID_TAG_CTA) {
		status = add_parts(s, section, "block", &edid_cta_blocks, 1, block);
		*computed = block->at;
	} else if (tag == EDID_TAG_DISPLAYID) {
		block->end -= block->end == EDID_CHECKSUM; /* room for the section's checksum */
		status = add_parts(s, section, "block", &edid_displayid_blocks, 3, block);
		*computed = block->at - start;
	}
	if (!status && tag != EDID_TAG_DISPLAYID)
		status = add_parts(s, section, "descriptor", &edid_descriptors, 0, block);
	if (tag == EDID_TAG_VTB)
		*computed = (block->at - start) / EDID_DESCRIPTOR_SIZE;
	return status;
}

static int encode_extension(struct sections *s, const struct inifile_section *section,
			    uint8_t out[static 128])
{
	struct block block = { .end = EDID_CHECKSUM };
	struct edid_part head;
	size_t computed = 0;
	size_t padding_at;
	size_t sum_at;

	if (add_padding(s, section, &block) ||
	    sections_build_typed(s, section, &edid_extensions, &head) ||
	    place(s, section, &head, &block))
		return s->err->status;
	padding_at = block.end;
	if (add_contents(s, section, head.layout->preset[0], &block, &computed))
		return s->err->status;
	/* Filled once more, so that a length that the definition gives wins over this one. */
	edid_part_set_computed(&head, computed);
	sections_fill(s, section, &head);
	memcpy(block.bytes, head.bytes, head.size);
	sum_at = edid_displayid_checksum_at(block.bytes);
	if (head.layout->preset[0] == EDID_TAG_DISPLAYID && sum_at && sum_at < block.at)
		return inifile_fail(s->file, section->line, s->err,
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

static int encode_base(struct sections *s, uint8_t out[static 128])
{
	struct edid_part part = { .size = EDID_BLOCK };

	base_defaults(part.bytes);
	for (size_t i = 0; i < EDID_BASE_SECTIONS; i++) {
		part.layout = &edid_base_sections[i].layout;
		TEXT_COPY(part.name, edid_base_sections[i].name);
		/* Where these bits give the kind of colour, zero would mean monochrome. */
		if (edid_part_field(&part, "colour-type"))
			edid_part_set(&part, "colour-type", "rgb", s->err);
		if (sections_fill(s, sections_take(s, part.name), &part))
			return s->err->status;
		s->revision = part.bytes[EDID_REVISION];
	}
	memcpy(out, part.bytes, EDID_BLOCK);
	for (size_t i = 0; i < 4; i++) {
		const struct inifile_section *section;
		char name[24];

		snprintf(name, sizeof(name), "descriptor-%zu", i + 1);
		section = sections_take(s, name);
		edid_part_init(&part, edid_family_find(&edid_descriptors, "dummy", s->err));
		if (section && sections_build_typed(s, section, &edid_descriptors, &part))
			return s->err->status;
		memcpy(out + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE, part.bytes,
		       EDID_DESCRIPTOR_SIZE);
	}
	return 0;
}

static int encode_blocks(struct sections *s, struct edid_image *image)
{
	const struct inifile_section *section;
	size_t cursor = 0;

	if (encode_base(s, image->data))
		return s->err->status;
	for (image->size = EDID_BLOCK;
	     (section = sections_take_next(s, NULL, "extension", &cursor));
	     image->size += EDID_BLOCK) {
		if (image->size == EDID_MAX_SIZE)
			return inifile_fail(s->file, section->line, s->err,
					    "an EDID has at most 255 extensions");
		if (encode_extension(s, section, image->data + image->size))
			return s->err->status;
	}
	if (!inifile_entry(inifile_section(s->file, "identity"), "extensions"))
		image->data[EDID_EXTENSIONS] = (uint8_t)(image->size / EDID_BLOCK - 1);
	for (size_t at = 0; at < image->size; at += EDID_BLOCK)
		edid_set_checksum(image->data + at);
	return 0;
}

int edid_encode(const struct inifile *file, const char *const others[], struct edid_image *image,
		struct error *err)
{
	struct sections s;
	int status;

	sections_open(&s, file, err);
	for (size_t i = 0; others[i]; i++)
		sections_take(&s, others[i]);
	status = encode_blocks(&s, image);
	if (!status)
		status = sections_report_strays(&s);
	sections_close(&s);
	return status;
}
