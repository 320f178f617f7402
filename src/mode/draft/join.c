// SPDX-License-Identifier: MIT
/* Turning a draft back into bytes. What the intent did not touch comes out as it went in. */
#include <stdlib.h>
#include <string.h>

#include "edid/store.h"
#include "mode/draft/draft.h"

#define DISPLAYID_HEAD 5

/* Each section spans the whole base block and has changed only its own bits. */
static void join_base(const struct draft *draft, uint8_t block[static 128])
{
	const uint8_t *origin = draft->origin->data;
	uint8_t changed[EDID_BLOCK];

	memcpy(block, origin, EDID_BLOCK);
	memcpy(changed, origin, EDID_BLOCK);
	for (size_t i = 0; i < EDID_BASE_SECTIONS; i++)
		for (size_t at = 0; at < EDID_BLOCK; at++)
			changed[at] ^= draft->parts.items[i].bytes[at] ^ origin[at];
	for (size_t i = 0; i < 4; i++)
		memcpy(changed + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE,
		       draft_descriptor(draft, i)->bytes, EDID_DESCRIPTOR_SIZE);
	edid_store_block(block, changed);
}

/* A block whose length overran keeps that length for as long as it keeps its size and place. */
static bool has_stale_length(const struct edid_part *part)
{
	return part->embedded && part->computed == part->size;
}

/* Lay the header and its contents end to end, with their lengths and offsets. */
static void lay_out(const struct draft *draft, const struct edid_part *extension,
		    uint8_t block[static 128])
{
	const struct edid_part *blocks_end = draft_blocks_end(draft, extension);
	const struct edid_part *end = draft_descriptors_end(draft, extension);
	size_t descriptors = (size_t)(end - blocks_end);
	size_t at = 0;

	for (const struct edid_part *part = extension; part < end; at += part++->size) {
		struct edid_part copy = *part;

		if (part->family == &edid_cta_blocks && !has_stale_length(part))
			edid_part_set_computed(&copy, draft_size(draft, part) - 1);
		else if (part->family == &edid_displayid_blocks)
			edid_part_set_computed(&copy, draft_size(draft, part) - part->layout->size);
		memcpy(block + at, copy.bytes, copy.size);
	}
	/* A CTA extension that holds nothing may have the offset 0. */
	if (block[0] == EDID_TAG_CTA && (block[2] || at > extension->size))
		block[2] = (uint8_t)(at - descriptors * EDID_DESCRIPTOR_SIZE);
	if (block[0] == EDID_TAG_VTB)
		block[2] = (uint8_t)descriptors;
}

/* Stray bytes after the contents can stay only where no reader would take them for contents. */
static void keep_padding(const struct draft *draft, const struct edid_part *extension,
			 uint8_t block[static 128])
{
	const struct edid_part *padding = draft_descriptors_end(draft, extension);
	size_t gap = draft_room(draft, extension) < (long)EDID_DESCRIPTOR_SIZE
			     ? 0
			     : EDID_DESCRIPTOR_SIZE;

	if (padding == draft_after(draft, extension))
		return;
	if (block[0] == EDID_TAG_CTA && draft_room(draft, extension) >= (long)(padding->size + gap))
		memcpy(block + EDID_CHECKSUM - padding->size, padding->bytes, padding->size);
	else
		findings_add(draft->notes, FINDING_NOTE, "the stray bytes in %s are gone",
			     padding->name);
}

/* A section that was padded keeps its length. */
static void close_section(const struct edid_part *extension, size_t size, uint8_t block[static 128])
{
	if (block[2] == extension->computed || block[2] < size - DISPLAYID_HEAD)
		block[2] = (uint8_t)(size - DISPLAYID_HEAD);
	block[edid_displayid_checksum_at(block)] = (uint8_t)-edid_sum(block + 1, EDID_CHECKSUM - 1);
}

/* The bytes that the extension's parts took in the origin; 0 for a new one. */
static size_t former_size(const struct draft *origin, const struct edid_part *extension)
{
	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(origin, part, DRAFT_ANY_TAG));)
		if (part->offset == extension->offset)
			return draft_size(origin, part);
	return 0;
}

static void join_extension(const struct draft *draft, const struct draft *origin,
			   const struct edid_part *extension, uint8_t block[static 128])
{
	size_t size = draft_size(draft, extension);
	uint8_t changed[EDID_BLOCK];

	if (size == former_size(origin, extension)) {
		memcpy(block, draft->origin->data + extension->offset, EDID_BLOCK);
		memcpy(changed, block, EDID_BLOCK);
		lay_out(draft, extension, changed);
		edid_store_block(block, changed);
		return;
	}
	memset(block, 0, EDID_BLOCK);
	lay_out(draft, extension, block);
	keep_padding(draft, extension, block);
	if (block[0] == EDID_TAG_DISPLAYID)
		close_section(extension, size, block);
	edid_set_checksum(block);
}

void draft_join(const struct draft *draft, struct edid_image *image)
{
	bool rearranged = false;
	struct draft origin;

	draft_open(&origin, draft->origin, NULL);
	join_base(draft, image->data);
	image->size = EDID_BLOCK;
	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(draft, part, DRAFT_ANY_TAG));) {
		join_extension(draft, &origin, part, image->data + image->size);
		rearranged |= part->offset != image->size;
		image->size += EDID_BLOCK;
	}
	if (rearranged || image->size != draft->origin->size)
		edid_store_counts(image);
	draft_close(&origin);
}
