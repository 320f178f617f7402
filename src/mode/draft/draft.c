// SPDX-License-Identifier: MIT
#include "mode/draft/draft.h"

#include <stdlib.h>
#include <string.h>

#define DISPLAYID_BLOCK_HEAD 3

/*
 * Many panels give the last CTA block inside a DisplayID block a length that runs past the end, and
 * edid_split() leaves those as hex. Sources read them all the same, so here they become parts.
 */
static void split_overrun(struct draft *draft)
{
	for (struct edid_part *part = NULL; (part = draft_next(draft, part, EDID_DISPLAYID_CTA));) {
		const struct edid_part holder = *part;

		edid_part_resize(part, DISPLAYID_BLOCK_HEAD);
		for (size_t at = DISPLAYID_BLOCK_HEAD; at < holder.size; at += part->size) {
			struct edid_part block = { .family = &edid_cta_blocks, .embedded = true };
			size_t declared = 1 + (holder.bytes[at] & 0x1fU);

			block.size = declared < holder.size - at ? declared : holder.size - at;
			block.layout =
				edid_family_choose(block.family, holder.bytes + at, block.size);
			block.computed = block.size; /* see has_stale_length() in join.c */
			memcpy(block.bytes, holder.bytes + at, block.size);
			part = draft_insert(draft, part + 1, &block, 2);
		}
	}
}

static void copy_parts(struct edid_parts *to, const struct edid_parts *from)
{
	*to = (struct edid_parts){ 0 };
	for (size_t i = 0; i < from->count; i++)
		*ARRAY_ADD(to->items, to->count) = from->items[i];
}

static void prepare(struct draft *draft)
{
	/* Such a part comes with its children's bytes too, which would be counted twice. */
	for (struct edid_part *part = draft->parts.items; part < draft_end(draft); part++)
		if (part->holds_blocks)
			edid_part_resize(part, DISPLAYID_BLOCK_HEAD);
	split_overrun(draft);
}

void draft_open(struct draft *draft, const struct edid_image *image, struct findings *notes)
{
	*draft = (struct draft){ .origin = image, .notes = notes };
	edid_split(image, &draft->parts);
	prepare(draft);
}

void draft_open_parts(struct draft *draft, const struct edid_image *image,
		      const struct edid_parts *parts)
{
	*draft = (struct draft){ .origin = image };
	copy_parts(&draft->parts, parts);
	prepare(draft);
}

void draft_copy(struct draft *to, const struct draft *from)
{
	*to = *from;
	copy_parts(&to->parts, &from->parts);
}

void draft_close(struct draft *draft)
{
	free(draft->parts.items);
}

static bool is_malformed(const struct draft *draft, const struct edid_part *extension)
{
	const uint8_t *block = draft->origin->data + extension->offset;
	size_t sum_at = edid_displayid_checksum_at(block);

	if (block[0] == EDID_TAG_DISPLAYID)
		return !sum_at || edid_sum(block + 1, sum_at);
	for (const struct edid_part *part = extension; part < draft_after(draft, extension); part++)
		if (part->layout == edid_cta_unparsed)
			return true;
	return block[0] == EDID_TAG_CTA && block[2] && block[2] != extension->computed;
}

int draft_check(const struct draft *draft, struct error *err)
{
	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(draft, part, DRAFT_ANY_TAG));)
		if (is_malformed(draft, part))
			return error_input(err,
					   "%s is malformed, so what it offers is not known; "
					   "--decode shows its fields",
					   part->name);
	return 0;
}

bool draft_is_digital(const struct draft *draft)
{
	return edid_part_number(&draft->parts.items[EDID_SECTION_INPUT], "signal") > 0;
}

unsigned int draft_revision(const struct draft *draft)
{
	return draft->parts.items[EDID_SECTION_IDENTITY].bytes[EDID_REVISION];
}

static struct edid_part *following(const struct draft *draft, const struct edid_part *after)
{
	return draft->parts.items + (after ? after - draft->parts.items + 1 : 0);
}

struct edid_part *draft_next(const struct draft *draft, const struct edid_part *after,
			     enum edid_block block)
{
	for (struct edid_part *part = following(draft, after); part < draft_end(draft); part++)
		if (edid_part_block(part) == block)
			return part;
	return NULL;
}

struct edid_part *draft_next_extension(const struct draft *draft, const struct edid_part *after,
				       int tag)
{
	for (struct edid_part *part = following(draft, after); part < draft_end(draft); part++)
		if (part->family == &edid_extensions &&
		    (tag == DRAFT_ANY_TAG || part->bytes[0] == tag))
			return part;
	return NULL;
}

size_t draft_count_extensions(const struct draft *draft)
{
	size_t count = 0;

	for (struct edid_part *part = NULL;
	     (part = draft_next_extension(draft, part, DRAFT_ANY_TAG));)
		count++;
	return count;
}

struct edid_part *draft_parent(const struct edid_part *part)
{
	const struct edid_part *parent = part;

	while (parent->depth >= part->depth)
		parent--;
	return (struct edid_part *)parent;
}

struct edid_part *draft_after(const struct draft *draft, const struct edid_part *part)
{
	struct edid_part *next = following(draft, part);

	while (next < draft_end(draft) && next->depth > part->depth)
		next++;
	return next;
}

size_t draft_size(const struct draft *draft, const struct edid_part *part)
{
	size_t size = 0;

	for (const struct edid_part *end = draft_after(draft, part); part < end; part++)
		size += part->layout == &edid_padding ? 0 : part->size;
	return size;
}

long draft_room(const struct draft *draft, const struct edid_part *extension)
{
	long checksums = extension->bytes[0] == EDID_TAG_DISPLAYID ? 2 : 1;

	return (long)EDID_BLOCK - checksums - (long)draft_size(draft, extension);
}

struct edid_part *draft_descriptors_end(const struct draft *draft,
					const struct edid_part *extension)
{
	struct edid_part *end = draft_after(draft, extension);

	return end - (end[-1].layout == &edid_padding);
}

struct edid_part *draft_blocks_end(const struct draft *draft, const struct edid_part *extension)
{
	struct edid_part *end = draft_descriptors_end(draft, extension);

	while (end[-1].family == &edid_descriptors)
		end--;
	return end;
}

struct edid_part *draft_insert(struct draft *draft, const struct edid_part *place,
			       const struct edid_part *part, unsigned int depth)
{
	size_t index = (size_t)(place - draft->parts.items);
	struct edid_part copy = *part;
	struct edid_part *slot;

	copy.depth = (uint8_t)depth;
	copy.revision = (uint8_t)draft_revision(draft);
	if (!copy.offset)
		copy.offset = EDID_MAX_SIZE + draft->added++;
	(void)ARRAY_ADD(draft->parts.items, draft->parts.count);
	slot = draft->parts.items + index;
	memmove(slot + 1, slot, (draft->parts.count - 1 - index) * sizeof(*slot));
	*slot = copy;
	return slot;
}

static void cut(struct draft *draft, struct edid_part *part, size_t count)
{
	memmove(part, part + count,
		(size_t)(draft_end(draft) - part - (long)count) * sizeof(*part));
	draft->parts.count -= count;
}

void draft_replace_descriptor(struct draft *draft, size_t from, size_t to,
			      const struct edid_part *descriptor)
{
	struct edid_part copy = *descriptor;

	cut(draft, draft_descriptor(draft, from), 1);
	draft_insert(draft, draft_descriptor(draft, to), &copy, 0);
}

void draft_move(struct draft *draft, struct edid_part *part, const struct edid_part *place)
{
	size_t count = (size_t)(draft_after(draft, part) - part);
	size_t to = (size_t)(place - draft->parts.items) - (place > part ? count : 0);
	struct edid_part *moved =
		memcpy(alloc_zero(count * sizeof(*part)), part, count * sizeof(*part));

	cut(draft, part, count);
	for (size_t i = 0; i < count; i++)
		draft_insert(draft, draft->parts.items + to + i, &moved[i],
			     moved[i].depth + 1U - moved->depth)
			->embedded = moved[i].embedded && !moved->embedded;
	free(moved);
}

/* E-EDID 1.4, section 3.10: the timings come before the other descriptors. */
static void empty_base_descriptor(struct draft *draft, struct edid_part *part)
{
	bool was_timing = part->layout->is_timing;

	for (; was_timing && part < draft_descriptor(draft, 3) && part[1].layout->is_timing; part++)
		*part = part[1];
	edid_part_make(part, &edid_descriptors, "dummy");
}

void draft_remove(struct draft *draft, struct edid_part *part)
{
	if (!part->depth && part->family == &edid_descriptors) {
		empty_base_descriptor(draft, part);
		return;
	}
	if (part[-1].family == &edid_displayid_blocks && part->depth > part[-1].depth &&
	    draft_after(draft, part) == draft_after(draft, part - 1))
		part--;
	cut(draft, part, (size_t)(draft_after(draft, part) - part));
}

void draft_remove_all(struct draft *draft, enum edid_block block)
{
	for (struct edid_part *part; (part = draft_next(draft, NULL, block));)
		draft_remove(draft, part);
}
