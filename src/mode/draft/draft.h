// SPDX-License-Identifier: MIT
/*
 * A draft is an image while an intent works on it: its list of parts, to which parts can be added
 * and from which they can be taken without regard to room. A part's children follow it in the list
 * with a greater depth. room_settle() then makes everything fit, and draft_join() gives the bytes.
 *
 * Adding, moving or removing a part makes every earlier pointer into the list stale.
 */
#ifndef EDIDFLASH_MODE_DRAFT_DRAFT_H
#define EDIDFLASH_MODE_DRAFT_DRAFT_H

#include "base/findings.h"
#include "edid/split.h"

#define DRAFT_ANY_TAG (-1)
#define DRAFT_MAX_ORDER 255

/* The lists that other blocks point into by position, as references.c last saw them. */
struct draft_order {
	uint8_t vics[DRAFT_MAX_ORDER];
	size_t vic_count;
	size_t descriptors[DRAFT_MAX_ORDER]; /* each timing descriptor's `offset` */
	size_t descriptor_count;
	size_t timing_blocks;
	bool only_420[256]; /* by VIC */
};

struct draft {
	/* A part's `offset` tells it apart: its place in `origin`, or a number past that if new. */
	struct edid_parts parts;
	const struct edid_image *origin;
	struct findings *notes;
	size_t added;
	bool must_not_grow; /* what has no room is dropped, and no extension is added for it */
	struct draft_order order;
};

/* The image must outlive the draft. */
void draft_open(struct draft *draft, const struct edid_image *image, struct findings *notes);

/* The same, without notes, for an image that has been split already. */
void draft_open_parts(struct draft *draft, const struct edid_image *image,
		      const struct edid_parts *parts);

void draft_copy(struct draft *to, const struct draft *from);
void draft_close(struct draft *draft);

/* Fail if an extension is too malformed to be rearranged. */
int draft_check(const struct draft *draft, struct error *err);

/* Write the parts as an image, which must not be the draft's origin. Every extension must fit. */
void draft_join(const struct draft *draft, struct edid_image *image);

static inline struct edid_part *draft_end(const struct draft *draft)
{
	return draft->parts.items + draft->parts.count;
}

/* One of the base block's four, from 0. */
static inline struct edid_part *draft_descriptor(const struct draft *draft, size_t index)
{
	return draft->parts.items + EDID_BASE_SECTIONS + index;
}

bool draft_is_digital(const struct draft *draft);
unsigned int draft_revision(const struct draft *draft);

/* The next such data block after `after`, or the first if that is NULL. NULL at the end. */
struct edid_part *draft_next(const struct draft *draft, const struct edid_part *after,
			     enum edid_block block);

/* The same for the headers of extensions with this tag. */
struct edid_part *draft_next_extension(const struct draft *draft, const struct edid_part *after,
				       int tag);
size_t draft_count_extensions(const struct draft *draft);

/* The part that holds this one, which must have a depth. */
struct edid_part *draft_parent(const struct edid_part *part);

/* The place after a part and all that it holds. */
struct edid_part *draft_after(const struct draft *draft, const struct edid_part *part);

/* The bytes of a part and all that it holds, padding aside. */
size_t draft_size(const struct draft *draft, const struct edid_part *part);

/* The free bytes of an extension; negative if it is too full. */
long draft_room(const struct draft *draft, const struct edid_part *extension);

/* Where an extension's data blocks end, and where its descriptors do. */
struct edid_part *draft_blocks_end(const struct draft *draft, const struct edid_part *extension);
struct edid_part *draft_descriptors_end(const struct draft *draft,
					const struct edid_part *extension);

/* Put a copy of the part before `place`, and return the copy. */
struct edid_part *draft_insert(struct draft *draft, const struct edid_part *place,
			       const struct edid_part *part, unsigned int depth);

/* Take the base block's descriptor `from` out, and put a copy of this one in at index `to`. */
void draft_replace_descriptor(struct draft *draft, size_t from, size_t to,
			      const struct edid_part *descriptor);

/* Move a part with all that it holds to before `place`, as a child of an extension. */
void draft_move(struct draft *draft, struct edid_part *part, const struct edid_part *place);

/*
 * Remove a part with all that it holds. In the base block a dummy descriptor takes its place,
 * behind the timings. A DisplayID block goes when its last child does.
 */
void draft_remove(struct draft *draft, struct edid_part *part);
void draft_remove_all(struct draft *draft, enum edid_block block);

#endif
