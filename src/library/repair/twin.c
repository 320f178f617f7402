// SPDX-License-Identifier: MIT
#include "library/repair/twin.h"

#include <string.h>

#include "edid/repair.h"
#include "edid/split.h"
#include "library/model.h"

/* Own bytes that an extension may hold: a serial text, or DisplayID's serials and date. */
#define MOST_OWN_IN_EXTENSION 13

struct inquiry {
	const struct edid_image *image;
	const uint8_t *block;
	size_t number;
	size_t most_faults;
	uint8_t telling[EDID_BLOCK]; /* 1 for the bytes that could_explain() compares */
	size_t cost;                 /* of the best explanation so far */
	bool has_rival;
	struct twin *twin;
};

/* What each fault adds to the block's sum when it is put right. */
struct faults {
	uint8_t sums[TWIN_MOST_FAULTS];
	size_t count; /* may exceed the array */
	size_t pages;
	bool lost;
};

/* A quick count of differences that turns away nearly all of a library. */
static bool could_explain(const struct inquiry *inquiry, const uint8_t known[static 128])
{
	size_t limit = inquiry->most_faults + (inquiry->number ? MOST_OWN_IN_EXTENSION : 0);
	uint8_t count = 0;

	for (size_t i = 0; i < EDID_BLOCK / 2; i++)
		count += (known[i] != inquiry->block[i]) & inquiry->telling[i];
	return count <= limit;
}

static void add_fault(struct faults *faults, int sum)
{
	if (faults->count < TWIN_MOST_FAULTS)
		faults->sums[faults->count] = (uint8_t)sum;
	faults->count++;
}

/* Own bytes can be had from the twin only where all of the model's units have the same. */
static bool refill_page(const struct inquiry *inquiry, const struct known *known,
			const uint8_t source[static 128], size_t page, uint8_t block[static 128])
{
	uint8_t own[EDID_BLOCK];

	model_mark_own(source, inquiry->number, own);
	for (size_t i = page; i < page + EDID_PAGE; i++) {
		if (i == EDID_CHECKSUM || own[i] == OWN_TEXT || (own[i] && inquiry->number) ||
		    (own[i] == OWN_SERIAL && known->variation & MODEL_SERIAL_VARIES) ||
		    (own[i] == OWN_DATE && known->variation & MODEL_DATE_VARIES))
			return false;
		block[i] = source[i];
	}
	return true;
}

static void list_faults(const struct inquiry *inquiry, const struct known *known,
			const uint8_t source[static 128], uint8_t block[static 128],
			struct faults *faults)
{
	const uint8_t *found = inquiry->block;

	for (size_t at = 0; at < EDID_BLOCK && faults->count <= inquiry->most_faults;
	     at += EDID_PAGE) {
		size_t differing = 0;

		for (size_t i = at; i < at + EDID_PAGE; i++)
			differing += block[i] != found[i];
		if (edid_page_is(found, at, 0xff)
			    ? memcmp(found + at, source + at, EDID_PAGE) != 0
			    : differing > 1 && edid_page_is(found, at, 0x00)) {
			faults->pages++;
			faults->lost |= !refill_page(inquiry, known, source, at, block);
			add_fault(faults, edid_sum(block + at, EDID_PAGE) -
						  edid_sum(found + at, EDID_PAGE));
			continue;
		}
		for (size_t i = at; differing && i < at + EDID_PAGE; i++)
			if (block[i] != found[i])
				add_fault(faults, block[i] - found[i]);
	}
}

/* Whether putting right some of the faults, but not all, makes the checksum hold. */
static bool some_suffice(const struct faults *faults, uint8_t sum)
{
	for (unsigned int chosen = 1; chosen + 1 < 1U << faults->count; chosen++) {
		uint8_t total = sum;

		for (size_t i = 0; i < faults->count; i++)
			total += chosen >> i & 1 ? faults->sums[i] : 0;
		if (!total)
			return true;
	}
	return false;
}

/*
 * A base block is sealed over its own bytes, or it could never be. Few extensions have any, and in
 * those that do they are likelier than the checksum to be the damaged ones.
 */
static bool may_seal(const struct inquiry *inquiry, const uint8_t block[static 128])
{
	static const uint8_t none[EDID_BLOCK];
	uint8_t own[EDID_BLOCK];

	model_mark_own(block, inquiry->number, own);
	return !inquiry->number || !memcmp(own, none, EDID_BLOCK);
}

/*
 * Every sound DisplayID section sums to zero, so the block's checksum cannot tell two apart. The
 * section's own checksum is the evidence, and an explanation that changes it as well has none.
 */
static bool checksums_hold(const struct inquiry *inquiry, const uint8_t block[static 128],
			   const struct faults *faults)
{
	size_t at = inquiry->number ? edid_displayid_checksum_at(block) : 0;

	if (at && block[at] != inquiry->block[at] &&
	    (faults->count > 1 || edid_page_is_erased(inquiry->block, at) ||
	     !may_seal(inquiry, block)))
		return false;
	return !edid_sum(block, EDID_BLOCK);
}

static enum twin_verdict judge(const struct inquiry *inquiry, const struct faults *faults,
			       bool holds)
{
	uint8_t sum = edid_sum(inquiry->block, EDID_BLOCK);

	if (faults->lost)
		return TWIN_LOST;
	if (!faults->count)
		return holds || may_seal(inquiry, inquiry->block) ? TWIN_SAME : TWIN_NEAR;
	/* Where the checksum holds as it is, only an erased page outweighs it. */
	if (some_suffice(faults, sum) || (holds && !sum && (faults->count > 1 || !faults->pages)))
		return TWIN_PARTLY;
	return holds ? TWIN_RESTORES : TWIN_NEAR;
}

/* Of images that explain alike, name the one whose other blocks fit best. */
static bool is_better_named(const struct inquiry *inquiry, const struct known *known)
{
	struct library_match match = library_compare(known, inquiry->image);
	struct library_match other = library_compare(&inquiry->twin->known, inquiry->image);

	return library_is_nearer(&match, &other);
}

static void weigh(struct inquiry *inquiry, const struct known *known,
		  const uint8_t source[static 128])
{
	struct twin *twin = inquiry->twin;
	struct faults faults = { 0 };
	uint8_t block[EDID_BLOCK];
	size_t cost;
	bool holds;

	model_with_own(source, inquiry->block, inquiry->number, block);
	list_faults(inquiry, known, source, block, &faults);
	if (faults.count > inquiry->most_faults)
		return;
	holds = checksums_hold(inquiry, block, &faults);
	/* An explanation whose checksum fails needs one more fault: the checksum. */
	cost = faults.count + (!holds && !faults.lost);
	if (cost > inquiry->cost)
		return;
	if (cost == inquiry->cost && memcmp(block, twin->block, EDID_BLOCK) != 0) {
		inquiry->has_rival = true;
		if (twin->verdict != TWIN_NEAR)
			return;
	} else if (cost < inquiry->cost) {
		inquiry->has_rival = false;
	} else if (!is_better_named(inquiry, known)) {
		return;
	}
	inquiry->cost = cost;
	twin->verdict = judge(inquiry, &faults, holds);
	twin->known = *known;
	twin->faults = faults.count;
	twin->pages = faults.pages;
	memcpy(twin->block, block, EDID_BLOCK);
}

static bool consider(void *context, const struct known *known)
{
	struct inquiry *inquiry = context;
	size_t end = inquiry->number ? known->size : EDID_BLOCK;

	for (size_t at = inquiry->number ? EDID_BLOCK : 0; at < end; at += EDID_BLOCK)
		if (could_explain(inquiry, known->data + at))
			weigh(inquiry, known, known->data + at);
	return true;
}

void twin_find(struct library *library, const struct edid_image *image, size_t number,
	       size_t most_faults, struct twin *twin)
{
	struct inquiry inquiry = { .image = image,
				   .block = image->data + number * EDID_BLOCK,
				   .number = number,
				   .most_faults = most_faults,
				   .cost = SIZE_MAX,
				   .twin = twin };

	for (size_t i = 0; i < EDID_BLOCK; i++)
		inquiry.telling[i] =
			!edid_page_is_erased(inquiry.block, i) &&
			(number || i < EDID_SERIAL || (i > EDID_YEAR && i < EDID_DESCRIPTORS + 5));
	twin->verdict = TWIN_NONE;
	library_each(library, consider, &inquiry);
	if (inquiry.has_rival && (twin->verdict == TWIN_SAME || twin->verdict == TWIN_RESTORES))
		twin->verdict = TWIN_RIVALS;
}

struct slip_inquiry {
	const uint8_t *base;
	size_t offset;
	struct twin *twin;
};

static bool consider_slip(void *context, const struct known *known)
{
	struct slip_inquiry *inquiry = context;
	const uint8_t *base = inquiry->base;
	struct twin *twin = inquiry->twin;
	uint8_t undone[EDID_BLOCK];
	uint8_t block[EDID_BLOCK];
	uint8_t own[EDID_BLOCK];
	size_t at = 0;

	/* Either the identity is still in its place, or the colours have slipped. */
	if (memcmp(known->data + EDID_VENDOR, base + EDID_VENDOR, 4) != 0 &&
	    memcmp(known->data + EDID_CHROMATICITY, base + EDID_CHROMATICITY - 1, 4) != 0)
		return true;
	model_mark_own(known->data, 0, own);
	while (at < EDID_CHECKSUM && (own[at] || base[at] == known->data[at]))
		at++;
	/* Just after the unit's own bytes, the lost byte may have been one of those. */
	if (!at || at == EDID_CHECKSUM || own[at - 1])
		return true;
	memcpy(undone, base, at);
	undone[at] = known->data[at];
	memcpy(undone + at + 1, base + at, EDID_CHECKSUM - at);
	model_with_own(known->data, undone, 0, block);
	if (memcmp(block, undone, EDID_BLOCK) != 0 || edid_sum(block, EDID_BLOCK))
		return true;
	if (twin->verdict == TWIN_RESTORES && memcmp(block, twin->block, EDID_BLOCK) != 0) {
		twin->verdict = TWIN_RIVALS;
		return false;
	}
	if (twin->verdict == TWIN_NONE || known_outranks(known, &twin->known))
		twin->known = *known;
	twin->verdict = TWIN_RESTORES;
	memcpy(twin->block, block, EDID_BLOCK);
	inquiry->offset = at;
	return true;
}

size_t twin_find_slip(struct library *library, const uint8_t base[static 128], struct twin *twin)
{
	struct slip_inquiry inquiry = { base, 0, twin };

	*twin = (struct twin){ .verdict = TWIN_NONE, .faults = 1 };
	library_each(library, consider_slip, &inquiry);
	return twin->verdict == TWIN_RESTORES ? inquiry.offset : 0;
}
