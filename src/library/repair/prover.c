// SPDX-License-Identifier: MIT
#include "library/repair/prover.h"

#include <string.h>

#include "edid/contents.h"
#include "edid/repair-extension.h"
#include "edid/split.h"
#include "library/repair/relatives.h"
#include "library/repair/twin.h"
#include "library/search.h"

#define BY_TWIN "The twin is"
#define BY_RELATIVES "No twin is known, but all of the most similar models agree. The nearest is"

/* One block's turn. A function here that returns a bool says whether the block is now right. */
struct prover {
	struct library *library;
	struct proof *proof;
	size_t number;
	uint8_t *block;
	struct twin twin;
	struct edid_obstacle obstacle;
};

static bool has_erased_page(const struct prover *prover)
{
	return edid_erased_page(prover->block, prover->number) < EDID_BLOCK;
}

static bool refuse(struct prover *prover, const char *reason)
{
	return edid_obstacle_set(&prover->obstacle, prover->number, "block %zu is damaged, and %s",
				 prover->number, reason);
}

/* Refuse a block that must not get a new checksum either. */
static bool suspect(struct prover *prover, const char *reason)
{
	prover->proof->damage = DAMAGE_SUSPECTED;
	return refuse(prover, reason);
}

/* If the product is known with other bytes, more than the checksum is likely to be wrong. */
static bool give_up(struct prover *prover, const char *reason)
{
	return !prover->number && search_knows_product(prover->library, prover->block)
		       ? suspect(prover, reason)
		       : refuse(prover, reason);
}

static void find_twin(struct prover *prover, size_t most_faults)
{
	twin_find(prover->library, &prover->proof->image, prover->number, most_faults,
		  &prover->twin);
}

/*
 * A sister model often differs in two bytes that cancel in the sum. If damage hides one of them,
 * the other looks like a second fault; but its value is then usual among the relatives.
 */
static bool may_be_sister(const struct prover *prover)
{
	const struct twin *twin = &prover->twin;
	struct relatives relatives;

	if (twin->faults == 1 || (twin->faults == TWIN_MOST_FAULTS && !twin->pages))
		return false;
	relatives_find(prover->library, prover->block, prover->number, &relatives);
	for (size_t at = 0; at < EDID_BLOCK; at++)
		if (prover->block[at] != twin->block[at] && relatives.standing[at] == BYTE_USUAL &&
		    !edid_page_is_erased(prover->block, at))
			return true;
	return false;
}

static bool ask_relatives(struct prover *prover)
{
	uint8_t repaired[EDID_BLOCK];
	struct relatives relatives;

	relatives_find(prover->library, prover->block, prover->number, &relatives);
	if (!relatives_explain(&relatives, repaired))
		return false;
	proof_restore(prover->proof, prover->number, repaired, BY_RELATIVES, &relatives.nearest);
	return true;
}

/* For a block whose checksum fails, or has been shown to hold only by chance. */
static bool follow_twin(struct prover *prover)
{
	const struct twin *twin = &prover->twin;

	switch (twin->verdict) {
	case TWIN_NONE:
		return ask_relatives(prover) ||
		       give_up(prover, "no known image is within three faults of it");
	case TWIN_NEAR:
		return ask_relatives(prover) ||
		       give_up(prover,
			       "the nearest known image does not make the stored checksum hold");
	case TWIN_SAME:
		proof_seal(prover->proof, prover->number, &twin->known);
		return true;
	case TWIN_RESTORES:
		if (may_be_sister(prover))
			return suspect(prover,
				       "one of its differences from the nearest known image "
				       "is usual among sister models");
		proof_restore(prover->proof, prover->number, twin->block, BY_TWIN, &twin->known);
		return true;
	case TWIN_PARTLY:
		return (edid_sum(twin->block, EDID_BLOCK) && ask_relatives(prover)) ||
		       suspect(prover,
			       "only some of its differences from the nearest known image are "
			       "needed to make the stored checksum hold, so it may be a sister "
			       "model");
	case TWIN_RIVALS:
		return suspect(prover, "the known images explain it in more than one way");
	default:
		return suspect(
			prover,
			"an erased page took its checksum, or bytes that only this unit had");
	}
}

/* The checksum of one erased page in 256 holds by chance. */
static bool check_valid(struct prover *prover)
{
	if (!has_erased_page(prover))
		return true;
	find_twin(prover, 1);
	return (prover->twin.verdict != TWIN_RESTORES && prover->twin.verdict != TWIN_RIVALS) ||
	       follow_twin(prover);
}

/* After the header or the count has made the checksum hold, more damage may cancel out in it. */
static bool check_rest(struct prover *prover)
{
	struct relatives relatives;

	relatives_find(prover->library, prover->block, prover->number, &relatives);
	return !relatives_see_pair_cancel(&relatives) ||
	       suspect(prover, "it has other strange bytes that cancel out in the checksum");
}

static bool undo_slip(struct prover *prover)
{
	struct twin twin;
	size_t at = twin_find_slip(prover->library, prover->block, &twin);

	if (at)
		proof_undo_slip(prover->proof, at, twin.block, &twin.known);
	return at;
}

/* With no twin to decide, the blocks that are there can still show that the count is wrong. */
static bool prove_count(struct prover *prover, enum count_evidence evidence)
{
	if (evidence == COUNT_UNSEEN ||
	    (evidence == COUNT_SEEN && prover->twin.verdict != TWIN_NONE))
		return suspect(prover,
			       "two explanations fit: the extension count is wrong, or it is "
			       "right and another byte is off by as much");
	if (!check_rest(prover))
		return false;
	edid_repair_count(&prover->proof->image, &prover->proof->notes);
	return true;
}

/* For a base block that no twin explains. */
static bool prove_without_twin(struct prover *prover, bool memory_ends)
{
	enum count_evidence count = edid_judge_count(&prover->proof->image, memory_ends);
	const char *lost = edid_identity_damage(prover->block);

	if (lost)
		return follow_twin(prover) ||
		       edid_obstacle_set(&prover->obstacle, 0,
					 "%s, and no known image restores them", lost);
	if (!edid_sum(prover->block, EDID_BLOCK) && prover->twin.verdict != TWIN_PARTLY)
		return check_rest(prover);
	if (count != COUNT_NO_FIT && !has_erased_page(prover))
		return prove_count(prover, count);
	return undo_slip(prover) || follow_twin(prover);
}

static bool prove_base(struct prover *prover, bool memory_ends)
{
	bool mended_header;

	if (edid_base_valid(prover->block) && !edid_identity_damage(prover->block))
		return check_valid(prover);
	if (edid_slip(prover->block))
		return undo_slip(prover) || edid_require_no_slip(prover->block, &prover->obstacle);
	mended_header = edid_repair_header(prover->block, &prover->proof->notes);
	find_twin(prover, TWIN_MOST_FAULTS - mended_header);
	switch (prover->twin.verdict) {
	case TWIN_NONE:
	case TWIN_NEAR:
	case TWIN_PARTLY:
		return prove_without_twin(prover, memory_ends);
	case TWIN_SAME:
		return !edid_sum(prover->block, EDID_BLOCK) || follow_twin(prover);
	default:
		return follow_twin(prover);
	}
}

/* The offset is the damaged byte if only one parses, and with it the stored checksum holds. */
static bool prove_offset(struct prover *prover)
{
	uint8_t mended[EDID_BLOCK];

	memcpy(mended, prover->block, EDID_BLOCK);
	if (!edid_cta_offset_is_wrong(mended) || has_erased_page(prover) ||
	    !edid_mend_extension(mended, prover->number, NULL) ||
	    (uint8_t)(edid_sum(mended, EDID_CHECKSUM) + prover->block[EDID_CHECKSUM]))
		return false;
	edid_mend_extension(prover->block, prover->number, &prover->proof->notes);
	edid_set_checksum(prover->block);
	return true;
}

static bool prove_extension(struct prover *prover)
{
	const struct edid_image *image = &prover->proof->image;
	enum extension_state state = edid_extension_state(image, prover->number);

	if (state == EXTENSION_VALID)
		return check_valid(prover);
	if (state > EXTENSION_BLANK) {
		find_twin(prover, TWIN_MOST_FAULTS);
		if ((prover->twin.verdict <= TWIN_NEAR && prove_offset(prover)) ||
		    follow_twin(prover))
			return true;
	}
	return edid_require_extension(image, prover->number, &prover->obstacle) &&
	       state == EXTENSION_BLANK;
}

/* If a DisplayID block was sealed over damage, its section's checksum is still the original's. */
static bool restore_section(struct prover *prover)
{
	size_t sum_at = edid_displayid_checksum_at(prover->block);
	uint8_t error = sum_at ? edid_sum(prover->block + 1, sum_at) : 0;
	const struct twin *twin = &prover->twin;

	if (!error)
		return false;
	prover->block[EDID_CHECKSUM] += error;
	find_twin(prover, 1);
	prover->block[EDID_CHECKSUM] -= error;
	if (twin->verdict != TWIN_RESTORES || twin->block[sum_at] != prover->block[sum_at])
		return false;
	proof_restore(prover->proof, prover->number, twin->block, BY_TWIN, &twin->known);
	return true;
}

static bool mend_structure(struct prover *prover)
{
	uint8_t mended[EDID_BLOCK];

	memcpy(mended, prover->block, EDID_BLOCK);
	if (!edid_mend_extension(mended, prover->number, NULL))
		return edid_obstacle_set(&prover->obstacle, prover->number, EDID_WRONG_OFFSET,
					 prover->number);
	if (memcmp(mended, prover->block, EDID_BLOCK) != 0 && has_erased_page(prover))
		return suspect(prover, "a page of it is erased");
	return edid_mend_extension(prover->block, prover->number, &prover->proof->notes);
}

/*
 * Looks for faults that the checksum does not show. Some displays are made with these, so they
 * count only in an image that has no other: the repair of damage gives back exactly what the maker
 * wrote.
 */
static bool prove_unseen(struct prover *prover)
{
	struct relatives relatives;

	relatives_find(prover->library, prover->block, prover->number, &relatives);
	if (relatives_miss_page(&relatives))
		return ask_relatives(prover) || suspect(prover, "a page of it is erased");
	if (relatives_see_three_cancel(&relatives))
		return edid_obstacle_set(
			&prover->obstacle, prover->number,
			"the checksum of block %zu holds, but it differs from a known image in "
			"three bytes that cancel out, as damage sometimes does",
			prover->number);
	return !prover->number || restore_section(prover) || mend_structure(prover);
}

static size_t count_blocks(const struct proof *proof)
{
	return edid_declared_size(proof->image.data, proof->image.size) / EDID_BLOCK;
}

static struct prover begin(struct library *library, struct proof *proof, size_t number)
{
	return (struct prover){ .library = library,
				.proof = proof,
				.number = number,
				.block = proof_block(proof, number) };
}

static void end(const struct prover *prover, bool is_right)
{
	if (!is_right && prover->proof->complete)
		prover->proof->obstacle = prover->obstacle;
	prover->proof->complete &= is_right;
}

void prover_repair(struct library *library, const struct edid_image *image, bool memory_ends,
		   struct proof *proof)
{
	bool was_sound;

	memset(proof, 0, sizeof(*proof));
	edid_image_copy(&proof->image, image);
	proof->complete = edid_recognisable(image->data) ||
			  edid_obstacle_set(&proof->obstacle, 0, "there is no EDID");
	if (!proof->complete)
		return;
	for (size_t number = 0; number < count_blocks(proof); number++) {
		struct prover prover = begin(library, proof, number);

		end(&prover, number ? prove_extension(&prover) : prove_base(&prover, memory_ends));
	}
	was_sound = proof->complete && !proof->notes.count;
	if (proof->complete)
		proof->image.size = count_blocks(proof) * EDID_BLOCK;
	for (size_t number = 0; was_sound && number < count_blocks(proof); number++) {
		struct prover prover = begin(library, proof, number);

		end(&prover, prove_unseen(&prover));
	}
}
