// SPDX-License-Identifier: MIT
/* Repairs by twins and by relatives, on a family of models that is made up for the purpose. */
#include <stdlib.h>
#include <string.h>

#include "library/repair/prover.h"
#include "library/repair/relatives.h"
#include "support/unit.h"

#define FAMILY (RELATIVES + 16)
#define CLOCK EDID_DESCRIPTORS
#define H_ACTIVE 0x38 /* the same in the whole family */

/* The members differ in product code, colours and clock, each within a narrow range. */
static void make_member(size_t number, struct edid_image *image)
{
	uint64_t random = number + 1;

	support_load("B154EW07V2.hex", image);
	image->data[EDID_PRODUCT] = (uint8_t)number;
	for (size_t at = EDID_CHROMATICITY; at < EDID_ESTABLISHED; at++)
		image->data[at] += support_random(&random) % 8;
	image->data[CLOCK] += support_random(&random) % 8;
	edid_set_checksum(image->data);
}

static struct library *make_family(size_t count)
{
	struct edid_image image;
	struct library *library;

	make_member(0, &image);
	library = library_of(&image, "member");
	for (size_t number = 1; number < count; number++) {
		make_member(number, &image);
		library_add(library, &image, KNOWN_NAMED, "member");
	}
	return library;
}

/* Returns whether the repair was proven, in which case it must give the original. */
static bool repairs(struct library *library, const struct edid_image *damaged,
		    const struct edid_image *original)
{
	struct proof proof;

	prover_repair(library, damaged, false, &proof);
	if (proof.complete)
		assert_same_image(&proof.image, original);
	proof_free(&proof);
	return proof.complete;
}

static bool is_models(size_t at)
{
	return at < EDID_SERIAL || at > EDID_YEAR;
}

START_TEST(every_bit_of_a_known_model_comes_back)
{
	struct library *library = make_family(FAMILY);
	struct edid_image original;
	struct edid_image damaged;

	make_member(7, &original);
	for (size_t bit = 0; bit < 8 * EDID_BLOCK; bit++) {
		edid_image_copy(&damaged, &original);
		damaged.data[bit / 8] ^= 1 << bit % 8;
		ck_assert_msg(!is_models(bit / 8) || repairs(library, &damaged, &original),
			      "bit %zu", bit);
	}
	library_close(library);
}
END_TEST

START_TEST(a_new_model_gets_back_only_what_its_relatives_share)
{
	struct library *library = make_family(FAMILY);
	struct edid_image original;
	struct edid_image damaged;

	make_member(200, &original);
	for (size_t at = EDID_VERSION; at < EDID_BLOCK; at++) {
		bool varies = (at >= EDID_CHROMATICITY && at < EDID_ESTABLISHED) || at == CLOCK ||
			      at == EDID_CHECKSUM;

		edid_image_copy(&damaged, &original);
		damaged.data[at] ^= 0x40;
		ck_assert_msg(repairs(library, &damaged, &original) == !varies, "byte %zu", at);
	}
	edid_image_copy(&damaged, &original);
	memset(damaged.data + H_ACTIVE, 0xff, EDID_PAGE);
	ck_assert(repairs(library, &damaged, &original));
	memset(damaged.data + 0x18, 0xff, EDID_PAGE);
	ck_assert(!repairs(library, &damaged, &original));
	library_close(library);
}
END_TEST

START_TEST(too_few_relatives_prove_nothing)
{
	struct library *library = make_family(RELATIVES - 1);
	struct edid_image original;
	struct edid_image damaged;

	make_member(200, &original);
	edid_image_copy(&damaged, &original);
	damaged.data[H_ACTIVE] ^= 0x40;
	ck_assert(!repairs(library, &damaged, &original));
	library_close(library);
}
END_TEST

/* Each of these leaves the checksum holding after the obvious repair, or with none. */
START_TEST(damage_that_cancels_out_is_not_passed_as_repaired)
{
	static const struct {
		size_t member;
		struct {
			size_t at;
			int by;
		} faults[3];
	} cases[] = {
		{ 200, { { H_ACTIVE, 9 }, { EDID_CHROMATICITY, 50 }, { CLOCK, -50 } } },
		{ 200, { { 1, -9 }, { H_ACTIVE, 50 }, { 0x60, -50 } } },
		{ 200, { { EDID_EXTENSIONS, 99 }, { H_ACTIVE, 50 }, { 0x60, -50 } } },
		{ 7, { { 0x30, 20 }, { H_ACTIVE, 30 }, { 0x60, -50 } } },
	};
	struct library *library = make_family(FAMILY);
	struct edid_image original;
	struct edid_image damaged;

	make_member(cases[_i].member, &original);
	edid_image_copy(&damaged, &original);
	for (size_t i = 0; i < 3; i++)
		damaged.data[cases[_i].faults[i].at] += cases[_i].faults[i].by;
	ck_assert(!repairs(library, &damaged, &original));
	library_close(library);
}
END_TEST

START_TEST(a_sister_is_suspected_when_damage_hides_half_of_its_difference)
{
	struct library *library = make_family(FAMILY);
	struct edid_image sister;
	struct edid_image damaged;

	make_member(7, &sister);
	sister.data[EDID_PRODUCT]++;
	sister.data[H_ACTIVE]--;
	edid_image_copy(&damaged, &sister);
	memset(damaged.data + H_ACTIVE, 0xff, EDID_PAGE);
	ck_assert(!repairs(library, &damaged, &sister));
	library_close(library);
}
END_TEST

START_TEST(an_erased_page_is_seen_even_if_the_checksum_holds)
{
	struct edid_image original;
	struct edid_image damaged;
	struct library *library;

	make_member(0, &original);
	original.data[H_ACTIVE] += 8 * 0xff - edid_sum(original.data + H_ACTIVE, EDID_PAGE);
	edid_set_checksum(original.data);
	library = library_of(&original, "twin");
	edid_image_copy(&damaged, &original);
	memset(damaged.data + H_ACTIVE, 0xff, EDID_PAGE);
	ck_assert(edid_base_valid(damaged.data));
	ck_assert(repairs(library, &damaged, &original));
	library_close(library);
	library = make_family(FAMILY);
	ck_assert(!repairs(library, &damaged, &original));
	library_close(library);
}
END_TEST

START_TEST(any_bytes_end_in_a_refusal_or_in_checksums_that_hold)
{
	struct edid_image image;
	struct library *library;
	uint64_t random = 11;

	support_load("four-blocks.hex", &image);
	library = library_of(&image, "twin");
	for (int round = 0; round < 2000; round++) {
		struct proof proof;

		support_load("four-blocks.hex", &image);
		for (uint32_t faults = support_random(&random) % 12; faults; faults--)
			image.data[support_random(&random) % image.size] = support_random(&random);
		prover_repair(library, &image, round & 1, &proof);
		for (size_t at = 0; proof.complete && at < proof.image.size; at += EDID_BLOCK)
			ck_assert_uint_eq(edid_sum(proof.image.data + at, EDID_BLOCK), 0);
		ck_assert(proof.complete || *proof.obstacle.text);
		proof_free(&proof);
	}
	library_close(library);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, every_bit_of_a_known_model_comes_back);
	tcase_add_test(tests, a_new_model_gets_back_only_what_its_relatives_share);
	tcase_add_test(tests, too_few_relatives_prove_nothing);
	tcase_add_loop_test(tests, damage_that_cancels_out_is_not_passed_as_repaired, 0, 4);
	tcase_add_test(tests, a_sister_is_suspected_when_damage_hides_half_of_its_difference);
	tcase_add_test(tests, an_erased_page_is_seen_even_if_the_checksum_holds);
	tcase_add_test(tests, any_bytes_end_in_a_refusal_or_in_checksums_that_hold);
}
