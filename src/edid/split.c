// SPDX-License-Identifier: MIT
#include "edid/split.h"

#include <string.h>

#include "base/text.h"

struct splitter {
	const struct edid_image *image;
	struct edid_parts *parts;
	size_t start; /* of the block being cut; other offsets here are within it */
	const uint8_t *block;
};

static bool matches(const struct edid_layout *layout, const uint8_t *bytes, size_t size)
{
	if (size < layout->size || size > (layout->max_size ? layout->max_size : layout->size))
		return false;
	if (layout->item && (size - layout->size) % layout->item->size)
		return false;
	for (size_t i = 0; i < sizeof(layout->match) && i < size; i++)
		if ((bytes[i] ^ layout->preset[i]) & layout->match[i])
			return false;
	return true;
}

/* Every family ends in a layout that takes whatever the others do not. */
const struct edid_layout *edid_family_choose(const struct edid_family *family, const uint8_t *bytes,
					     size_t size)
{
	const struct edid_layout *layout = family->layouts;

	while (layout < family->layouts + family->count - 1 &&
	       !matches(layout, bytes, size ? size : layout->size))
		layout++;
	return layout;
}

/* The part is named "PARENT.KIND-NUMBER", less what is empty or zero. */
static struct edid_part *add_part(struct splitter *s, const char *parent, const char *kind,
				  size_t number, const struct edid_layout *layout, size_t at,
				  size_t size)
{
	struct edid_part *part = ARRAY_ADD(s->parts->items, s->parts->count);
	char *end = stpcpy(stpcpy(stpcpy(part->name, parent), *parent ? "." : ""), kind);

	if (number)
		edid_put_digits(stpcpy(end, "-"), number);
	for (const char *dot = part->name; (dot = strchr(dot + 1, '.'));)
		part->depth++;
	part->layout = layout;
	part->offset = s->start + at;
	part->size = size;
	part->revision = s->image->data[EDID_REVISION];
	memcpy(part->bytes, s->block + at, size);
	return part;
}

static void add_data_block(struct splitter *s, const char *parent, size_t number,
			   const struct edid_family *family, const struct edid_layout *layout,
			   size_t at, size_t size)
{
	struct edid_part *part = add_part(s, parent, "block", number, layout, at,
					  layout->item ? layout->size : size);
	char name[sizeof(part->name)];
	size_t count = 0;

	part->family = family;
	TEXT_COPY(name, part->name);
	for (size_t item = layout->size; layout->item && item < size; item += layout->item->size)
		add_part(s, name, layout->item_name, ++count, layout->item, at + item,
			 layout->item->size);
}

static bool all_zero(const uint8_t *bytes, size_t size)
{
	return !bytes[0] && !memcmp(bytes, bytes + 1, size - 1);
}

/* In an extension the descriptors end at one that is all zeros. Returns their number. */
static size_t add_descriptors(struct splitter *s, const char *parent, size_t at, size_t most)
{
	size_t count = 0;

	for (; count < most && at + EDID_DESCRIPTOR_SIZE <= EDID_CHECKSUM;
	     at += EDID_DESCRIPTOR_SIZE) {
		const struct edid_layout *layout =
			edid_family_choose(&edid_descriptors, s->block + at, 0);

		if (s->start && all_zero(s->block + at, EDID_DESCRIPTOR_SIZE))
			break;
		add_part(s, parent, "descriptor", ++count, layout, at, EDID_DESCRIPTOR_SIZE)
			->family = &edid_descriptors;
	}
	return count;
}

/* CTA-861-G, section 7.5. Returns where the parts end. */
static size_t split_cta(struct splitter *s, const char *name, size_t *computed)
{
	const struct edid_family *family = &edid_cta_blocks;
	size_t end = s->block[2];
	size_t count = 0;

	*computed = 4;
	if (end < 4 || end > EDID_CHECKSUM)
		return 4;
	for (size_t at = 4, size; at < end; at += size) {
		size = 1 + (s->block[at] & 0x1f);
		if (at + size > end || s->block[1] < 3) {
			size = end - at;
			add_data_block(s, name, ++count, family, edid_cta_unparsed, at, size);
		} else {
			add_data_block(s, name, ++count, family,
				       edid_family_choose(family, s->block + at, size), at, size);
		}
	}
	*computed = end;
	return end + EDID_DESCRIPTOR_SIZE * add_descriptors(s, name, end, SIZE_MAX);
}

/* The last part is a DisplayID block of CTA blocks. Add those, if they fill it exactly. */
static void split_embedded(struct splitter *s, size_t start, size_t end)
{
	size_t holder = s->parts->count - 1;
	char name[sizeof(s->parts->items->name)];
	size_t count = 0;
	size_t at = start;

	while (at < end)
		at += 1 + (s->block[at] & 0x1f);
	if (at != end)
		return;
	s->parts->items[holder].holds_blocks = true;
	TEXT_COPY(name, s->parts->items[holder].name);
	for (size_t size; start < end; start += size) {
		size = 1 + (s->block[start] & 0x1f);
		add_data_block(s, name, ++count, &edid_cta_blocks,
			       edid_family_choose(&edid_cta_blocks, s->block + start, size), start,
			       size);
	}
	for (size_t i = holder + 1; i < s->parts->count; i++)
		s->parts->items[i].embedded = true;
}

/* DisplayID 1.3, section 2. Returns where the parts end. */
static size_t split_displayid(struct splitter *s, const char *name, size_t *computed)
{
	size_t end = edid_displayid_checksum_at(s->block);
	size_t count = 0;
	size_t at = 5;

	if (!end)
		end = EDID_CHECKSUM - 1;
	while (at + 3 <= end && (s->block[at] || s->block[at + 2]) &&
	       at + 3 + s->block[at + 2] <= end) {
		size_t size = 3 + (size_t)s->block[at + 2];

		add_data_block(s, name, ++count, &edid_displayid_blocks,
			       edid_family_choose(&edid_displayid_blocks, s->block + at, size), at,
			       size);
		if (EDID_DISPLAYID_TAG(s->block[at]) == EDID_DISPLAYID_CTA)
			split_embedded(s, at + 3, at + size);
		at += size;
	}
	*computed = at - 5;
	return at;
}

/* Whatever lies between the last part and the checksum, if it is not what would be put there. */
static void add_padding(struct splitter *s, const char *name, size_t at)
{
	size_t sum_at = edid_displayid_checksum_at(s->block);

	for (; at < EDID_CHECKSUM; at++) {
		if (at == sum_at ? edid_sum(s->block + 1, sum_at) : s->block[at]) {
			add_part(s, name, "padding", 0, &edid_padding, at, EDID_CHECKSUM - at);
			return;
		}
	}
}

static void split_extension(struct splitter *s)
{
	const struct edid_layout *layout = edid_family_choose(&edid_extensions, s->block, 0);
	size_t head = s->parts->count;
	size_t end = layout->size;
	size_t computed = 0;
	char name[sizeof(s->parts->items->name)];

	TEXT_COPY(
		name,
		add_part(s, "", "extension", s->start / EDID_BLOCK, layout, 0, layout->size)->name);
	if (s->block[0] == EDID_TAG_CTA) {
		end = split_cta(s, name, &computed);
	} else if (s->block[0] == EDID_TAG_DISPLAYID) {
		end = split_displayid(s, name, &computed);
	} else if (s->block[0] == EDID_TAG_VTB) {
		computed = add_descriptors(s, name, end, s->block[2]);
		end += computed * EDID_DESCRIPTOR_SIZE;
	}
	add_padding(s, name, end);
	s->parts->items[head].family = &edid_extensions;
	s->parts->items[head].computed = computed;
}

void edid_split(const struct edid_image *image, struct edid_parts *parts)
{
	struct splitter s = { image, parts, 0, image->data };

	*parts = (struct edid_parts){ 0 };
	for (size_t i = 0; i < EDID_BASE_SECTIONS; i++)
		add_part(&s, "", edid_base_sections[i].name, 0, &edid_base_sections[i].layout, 0,
			 EDID_BLOCK)
			->computed = image->size / EDID_BLOCK - 1;
	add_descriptors(&s, "", EDID_DESCRIPTORS, 4);
	for (s.start = EDID_BLOCK; s.start < image->size; s.start += EDID_BLOCK) {
		s.block = image->data + s.start;
		split_extension(&s);
	}
}
