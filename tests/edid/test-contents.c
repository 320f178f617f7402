// SPDX-License-Identifier: MIT
/* Telling an EDID from a blank chip, a memory module and anything else. */
#include "base/alloc.h"
#include "edid/contents.h"
#include "support/unit.h"

/* The first bytes of each generation's SPD, as decode-dimms and the kernel's drivers know them. */
START_TEST(memory_modules_are_recognised_even_with_a_bad_checksum)
{
	static const uint8_t starts[][3] = {
		{ 0x80, 0x08, 0x04 }, { 0x80, 0x08, 0x07 }, { 0x80, 0x08, 0x08 },
		{ 0x92, 0x11, 0x0b }, { 0x93, 0x13, 0x0b }, { 0x23, 0x11, 0x0c },
		{ 0x24, 0x10, 0x0e }, { 0x23, 0x11, 0x11 }, { 0x51, 0x18, 0x0a },
		{ 0x30, 0x10, 0x12 },
	};
	uint64_t seed = 1;

	for (size_t n = 0; n < 200 * ARRAY_SIZE(starts); n++) {
		uint8_t block[EDID_BLOCK];

		for (size_t i = 0; i < sizeof(block); i++)
			block[i] = support_random(&seed) % 3 ? 0 : (uint8_t)support_random(&seed);
		memcpy(block, starts[n % ARRAY_SIZE(starts)], 3);
		ck_assert_int_eq(edid_contents(block), EDID_CONTENTS_SPD);
	}
}
END_TEST

START_TEST(a_module_is_recognised_with_a_later_page_selected)
{
	const uint8_t ddr5_hub[EDID_BLOCK] = { [0x0b] = 4 };
	uint8_t block[EDID_BLOCK] = { [64] = 0x80, 0xce, 0x02, 0x19, 0x21 };

	memcpy(block + 73, "M471A1K43CB1-CTD    ", 21);
	ck_assert_int_eq(edid_contents(block), EDID_CONTENTS_SPD);
	ck_assert_int_eq(edid_contents(ddr5_hub), EDID_CONTENTS_SPD);
}
END_TEST

START_TEST(an_edid_is_recognisable_whichever_byte_is_damaged)
{
	struct edid_image image;

	support_load("B101AW06V4.hex", &image);
	ck_assert_int_eq(edid_contents(image.data), EDID_CONTENTS_VALID);
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		for (int flip = 1; flip < 256; flip++) {
			image.data[at] ^= flip;
			ck_assert_int_eq(edid_contents(image.data), EDID_CONTENTS_DAMAGED);
			image.data[at] ^= flip;
		}
	}
	memset(image.data, 0x5a, 16);
	ck_assert_int_eq(edid_contents(image.data), EDID_CONTENTS_DAMAGED);
}
END_TEST

START_TEST(other_data_is_not_taken_for_an_edid)
{
	uint8_t block[EDID_BLOCK];
	uint64_t seed = 2;

	for (int n = 0; n < 5000; n++) {
		for (size_t i = 0; i < sizeof(block); i++)
			block[i] = (uint8_t)support_random(&seed);
		ck_assert(!edid_recognisable(block));
	}
	ck_assert_int_eq(edid_contents(memset(block, 0xaa, sizeof(block))), EDID_CONTENTS_UNKNOWN);
	ck_assert_int_eq(edid_contents(memset(block, 0x00, sizeof(block))), EDID_CONTENTS_BLANK);
	ck_assert_int_eq(edid_contents(memset(block, 0xff, sizeof(block))), EDID_CONTENTS_BLANK);
	/* Another device's EEPROM, mostly unused. */
	memcpy(block + 32, "board 7", 8);
	ck_assert_int_eq(edid_contents(block), EDID_CONTENTS_UNKNOWN);
	block[0] = 0x00;
	ck_assert_int_eq(edid_contents(block), EDID_CONTENTS_DAMAGED);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, memory_modules_are_recognised_even_with_a_bad_checksum);
	tcase_add_test(tests, a_module_is_recognised_with_a_later_page_selected);
	tcase_add_test(tests, an_edid_is_recognisable_whichever_byte_is_damaged);
	tcase_add_test(tests, other_data_is_not_taken_for_an_edid);
}
