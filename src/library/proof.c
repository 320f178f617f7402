// SPDX-License-Identifier: MIT
#include "library/proof.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "edid/contents.h"
#include "edid/repair-extension.h"
#include "edid/split.h"
#include "library/twin.h"

static uint8_t *block_of(struct proof *proof, size_t number)
{
	return proof->image.data + number * EDID_BLOCK;
}

static void show_damage(struct proof *proof, enum proof_damage damage)
{
	if (damage > proof->damage)
		proof->damage = damage;
}

/* Record that a repair rests on this twin, and append its name and origin. */
static void cite(struct proof *proof, const struct known *known, struct buf *out)
{
	if (!proof->twin_count || proof->twins[proof->twin_count - 1].id != known->id)
		*ARRAY_ADD(proof->twins, proof->twin_count) = *known;
	known_describe(known, out);
	if (known->kind == KNOWN_LEARNT || known->kind == KNOWN_BACKUP) {
		buf_add_text(out, ", from ");
		known_add_origin(known, out);
	}
}

static void restore_from(struct proof *proof, size_t number, const struct twin *twin)
{
	uint8_t *block = block_of(proof, number);
	size_t harmless = number ? edid_displayid_checksum_at(twin->block) : EDID_EXTENSIONS;
	struct buf bytes = { 0 };
	struct buf name = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		if (block[i] == twin->block[i])
			continue;
		buf_printf(&bytes, "%s0x%02zX (%02X to %02X)", count++ ? ", " : "",
			   number * EDID_BLOCK + i, block[i], twin->block[i]);
		if (!harmless || i != harmless)
			show_damage(proof, DAMAGE_RESTORED);
	}
	cite(proof, &twin->known, &name);
	findings_add(&proof->notes, FINDING_NOTE,
		     "restoring byte%s %s makes the stored checksum hold. The twin is %s",
		     count == 1 ? "" : "s", buf_text(&bytes), buf_text(&name));
	memcpy(block, twin->block, EDID_BLOCK);
	buf_free(&bytes);
	buf_free(&name);
}

static void seal_as(struct proof *proof, size_t number, const struct twin *twin)
{
	uint8_t *block = block_of(proof, number);
	uint8_t stored = block[EDID_CHECKSUM];
	struct buf name = { 0 };

	edid_set_checksum(block);
	cite(proof, &twin->known, &name);
	findings_add(&proof->notes, FINDING_NOTE,
		     "block %zu is sealed: its checksum changes from 0x%02X to 0x%02X. All of the "
		     "model's bytes match a twin, so only the checksum or the unit's own serial or "
		     "date can be wrong. The twin is %s",
		     number, stored, block[EDID_CHECKSUM], buf_text(&name));
	buf_free(&name);
}

/* Carry out a verdict, or say why there is nothing to carry out. */
static bool follow(struct proof *proof, size_t number, const struct twin *twin,
		   struct edid_obstacle *obstacle)
{
	static const char *const reasons[] = {
		[TWIN_NONE] = "no known image is within three faults of it",
		[TWIN_NEAR] = "the nearest known image does not make the stored checksum hold",
		[TWIN_PARTLY] =
			"only some of its differences from the nearest known image are "
			"needed to make the stored checksum hold, so it may be a sister model",
		[TWIN_RIVALS] = "the known images explain it in more than one way",
		[TWIN_LOST] = "an erased page took its checksum, or bytes that only this unit had",
	};

	if (twin->verdict == TWIN_RESTORES)
		restore_from(proof, number, twin);
	else if (twin->verdict == TWIN_SAME)
		seal_as(proof, number, twin);
	else if (twin->verdict >= TWIN_PARTLY)
		show_damage(proof, DAMAGE_SUSPECTED);
	return !reasons[twin->verdict] ||
	       edid_obstacle_set(obstacle, number, "block %zu is damaged, and %s", number,
				 reasons[twin->verdict]);
}

/* A checksum holds by chance for one erased page in 256. */
static void check_valid_block(struct library *library, struct proof *proof, size_t number)
{
	struct twin twin;

	if (!twin_sees_erased_page(block_of(proof, number)))
		return;
	twin_find(library, &proof->image, number, 1, &twin);
	if (twin.verdict == TWIN_RESTORES)
		restore_from(proof, number, &twin);
}

static bool undo_slip(struct library *library, struct proof *proof)
{
	struct edid_image *image = &proof->image;
	struct buf name = { 0 };
	struct twin twin;
	size_t at = twin_find_slip(library, image->data, &twin);

	if (!at)
		return false;
	/* A read of several blocks at once carries the slip on into the extensions. */
	if (image->size > EDID_BLOCK && edid_extension_state(image, 1) != EXTENSION_VALID)
		memmove(image->data + EDID_BLOCK, image->data + EDID_CHECKSUM,
			image->size - EDID_BLOCK);
	memcpy(image->data, twin.block, EDID_BLOCK);
	show_damage(proof, DAMAGE_RESTORED);
	cite(proof, &twin.known, &name);
	findings_add(
		&proof->notes, FINDING_NOTE,
		"a byte was lost at 0x%02zX, and the rest had slipped. Putting it back makes the "
		"stored checksum hold. The twin is %s",
		at, buf_text(&name));
	buf_free(&name);
	return true;
}

/* With no twin to decide, the blocks that are there can still show that the count is wrong. */
static bool prove_count(struct proof *proof, bool memory_ends, const struct twin *twin,
			struct edid_obstacle *obstacle)
{
	enum count_evidence evidence = edid_judge_count(&proof->image, memory_ends);

	if (evidence == COUNT_NO_FIT)
		return follow(proof, 0, twin, obstacle);
	if (evidence == COUNT_UNHEARD_OF ||
	    (evidence == COUNT_SEEN && twin->verdict == TWIN_NONE)) {
		edid_repair_count(&proof->image, &proof->notes);
		return true;
	}
	show_damage(proof, DAMAGE_SUSPECTED);
	return edid_obstacle_set(obstacle, 0,
				 "two explanations fit block 0: the extension count is the damaged "
				 "byte, or the count is right and another byte is off by as much");
}

static bool prove_base(struct library *library, struct proof *proof, bool memory_ends,
		       struct edid_obstacle *obstacle)
{
	uint8_t *base = block_of(proof, 0);
	const char *damage = edid_identity_damage(base);
	size_t most_faults = TWIN_MOST_FAULTS;
	struct twin twin;

	if (!edid_sum_holds_with_header(base) && edid_slip(base) && undo_slip(library, proof))
		return true;
	if (!edid_require_no_slip(base, obstacle))
		return false;
	if (edid_base_valid(base) && !damage) {
		check_valid_block(library, proof, 0);
		return true;
	}
	most_faults -= edid_repair_header(base, &proof->notes);
	twin_find(library, &proof->image, 0, most_faults, &twin);
	if (twin.verdict == TWIN_RESTORES || twin.verdict > TWIN_PARTLY)
		return follow(proof, 0, &twin, obstacle);
	if (damage && twin.verdict != TWIN_SAME)
		return edid_obstacle_set(obstacle, 0, "%s, and no known image restores them",
					 damage);
	if (!edid_sum(base, EDID_BLOCK))
		return twin.verdict != TWIN_PARTLY || follow(proof, 0, &twin, obstacle);
	if (twin.verdict == TWIN_SAME)
		return follow(proof, 0, &twin, obstacle);
	return undo_slip(library, proof) || prove_count(proof, memory_ends, &twin, obstacle);
}

/* The offset is the damaged byte if only one parses, and with it the stored checksum holds. */
static bool prove_offset(struct proof *proof, size_t number)
{
	uint8_t *block = block_of(proof, number);
	uint8_t stored = block[EDID_CHECKSUM];
	uint8_t offset = edid_cta_offset_is_wrong(block) ? edid_cta_only_offset(block) : 0;

	if (!offset || (uint8_t)(edid_sum(block, EDID_BLOCK) - block[2] + offset))
		return false;
	edid_mend_extension(block, number, &proof->notes);
	block[EDID_CHECKSUM] = stored;
	return true;
}

static bool prove_extension(struct library *library, struct proof *proof, size_t number,
			    struct edid_obstacle *obstacle)
{
	enum extension_state state = edid_extension_state(&proof->image, number);
	struct twin twin;

	if (state <= EXTENSION_BLANK)
		return edid_require_extension(&proof->image, number, obstacle);
	if (state == EXTENSION_VALID) {
		check_valid_block(library, proof, number);
		return true;
	}
	twin_find(library, &proof->image, number, TWIN_MOST_FAULTS, &twin);
	if (twin.verdict <= TWIN_NEAR && prove_offset(proof, number))
		return true;
	if (twin.verdict == TWIN_NONE && !edid_require_extension(&proof->image, number, obstacle))
		return false;
	return follow(proof, number, &twin, obstacle);
}

/*
 * Some displays are made with these faults. So they are mended only in an image that has no other,
 * and the repair of damage gives back exactly what the maker wrote.
 */
static void mend_structure(struct proof *proof)
{
	for (size_t number = 1; number < proof->image.size / EDID_BLOCK; number++)
		if (!edid_mend_extension(block_of(proof, number), number, &proof->notes))
			proof->complete = edid_obstacle_set(&proof->obstacle, number,
							    EDID_WRONG_OFFSET, number);
}

void proof_make(struct library *library, const struct edid_image *image, bool memory_ends,
		struct proof *proof)
{
	struct edid_image *mended = &proof->image;
	struct edid_obstacle later;
	size_t number = 1;

	memset(proof, 0, sizeof(*proof));
	edid_image_copy(mended, image);
	if (!edid_recognisable(image->data)) {
		edid_obstacle_set(&proof->obstacle, 0, "there is no EDID");
		return;
	}
	proof->complete = prove_base(library, proof, memory_ends, &proof->obstacle);
	for (; number < edid_declared_size(mended->data, mended->size) / EDID_BLOCK; number++)
		if (!prove_extension(library, proof, number,
				     proof->complete ? &proof->obstacle : &later))
			proof->complete = false;
	if (!proof->complete)
		return;
	mended->size = number * EDID_BLOCK;
	if (!proof->notes.count)
		mend_structure(proof);
}

void proof_free(struct proof *proof)
{
	findings_free(&proof->notes);
	free(proof->twins);
}
