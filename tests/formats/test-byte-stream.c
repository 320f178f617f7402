// SPDX-License-Identifier: MIT
/* From bytes to one EDID: what is dropped, what is chosen and what is refused. */
#include <stdio.h>
#include <stdlib.h>

#include "formats/harness.h"

START_TEST(several_need_a_pick)
{
	struct edid_image other;

	support_load("B101AW06V4.hex", &other);
	for (int n = 0; n < 4; n++)
		print(&layouts[LAYOUT_SYSLOG], n == 2 ? &other : &panel, 16, NO_ROW);
	ck_assert_int_eq(import(0), STATUS_INPUT);
	assert_contains(err.text, "2 different EDIDs; choose one with --pick N");
	assert_contains(err.text, "2: AUO 0x60D2");
	ck_assert_int_eq(import(3), STATUS_INPUT);
	expect_pick(2, &other);

	buf_add(&text, panel.data, panel.size);
	buf_add(&text, other.data, other.size);
	ck_assert_int_eq(import(0), STATUS_INPUT);
	expect_pick(1, &panel);

	print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
	print(&layouts[LAYOUT_XXD], &panel, 16, NO_ROW);
	ck_assert_int_eq(import(2), STATUS_INPUT);
	expect(&panel, NULL);
}
END_TEST

START_TEST(surplus_is_dropped)
{
	struct edid_image two;
	uint64_t seed = 1;

	buf_add(&text, panel.data, panel.size);
	buf_add(&text, panel.data, panel.size);
	expect(&panel, "mirror");
	buf_add(&text, panel.data, panel.size);
	add_filled(0xff, 1 << 16);
	expect(&panel, "bytes of padding");
	buf_add(&text, panel.data, panel.size + 1);
	expect(&panel, "dropped 1 byte of");
	buf_add(&text, panel.data, panel.size);
	add_filled(0x5a, EDID_BLOCK);
	expect(&panel, "not padding");

	/* Unless the count of extensions may itself be the damage. */
	support_random_edid(&seed, 2, &two);
	two.data[EDID_EXTENSIONS] = 0;
	buf_add(&text, two.data, two.size);
	add_filled(0, 2 * EDID_BLOCK);
	expect(&two, "256 bytes of padding");
}
END_TEST

START_TEST(the_caller_judges_the_rest)
{
	struct edid_image image;
	uint64_t seed = 2;

	support_random_edid(&seed, 3, &image);
	image.size = EDID_BLOCK;
	print(&layouts[LAYOUT_PLAIN], &image, 16, NO_ROW);
	buf_add_text(&text, "Once more:\n");
	print(&layouts[LAYOUT_PLAIN], &image, 16, NO_ROW);
	expect(&image, NULL);

	memmove(image.data, image.data + EDID_BLOCK, EDID_BLOCK);
	buf_add(&text, image.data, image.size);
	expect(&image, NULL);
	print(&layouts[LAYOUT_HEXDUMP], &image, 16, NO_ROW);
	expect(&image, NULL);
	/* Nothing shows the order of these words' bytes. */
	print(&layouts[LAYOUT_WORDS], &image, 16, NO_ROW);
	expect_error("no EDID found");
}
END_TEST

START_TEST(other_files_are_named)
{
	static const char *const cases[][2] = {
		{ "", "empty" },
		{ "<dict><key>edid-patches</key><array/></dict>", "holds only patches" },
		{ "PK\x03\x04", "xlsx" },
		{ "\x1f\x8b\x08", "gzip" },
		{ "\x89PNG\r\n", "image" },
		{ "A decade of bad coffee.\n", "no EDID found" },
	};
	void *huge = alloc_zero(IMPORT_MAX_INPUT + 1);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		buf_add_text(&text, cases[i][0]);
		expect_error(cases[i][1]);
	}
	add_filled(0xff, 256);
	expect_error("blank chip");
	for (int i = 0; i < 16; i++)
		buf_add(&text, edid_header, EDID_HEADER_SIZE);
	expect_error("failed read");
	ck_assert_int_eq(import_edid(huge, IMPORT_MAX_INPUT + 1, 0, &got, NULL, &err),
			 STATUS_INPUT);
	assert_contains(err.text, "64 MiB");
	free(huge);
}
END_TEST

static void fill_randomly(struct edid_image *image, size_t size, uint64_t *seed)
{
	image->size = size;
	for (size_t i = 0; i < size; i++)
		image->data[i] = (uint8_t)support_random(seed);
}

/* As a binary, as rows with offsets, as rows without, and as an array. */
static void print_image(int form, const struct edid_image *image)
{
	static const int printed[] = { 0, LAYOUT_XXD, LAYOUT_PLAIN, LAYOUT_C };

	if (form)
		print(&layouts[printed[form]], image, 16, NO_ROW);
	else
		buf_add(&text, image->data, image->size);
}

START_TEST(an_edid_may_lie_within_other_data)
{
	static const size_t cases[][2] = { { 128, 512 },   { 256, 512 },   { 768, 1024 },
					   { 301, 2048 },  { 4099, 5003 }, { 64, 320 },
					   { 1032, 1296 }, { 200, 456 } };
	struct edid_image image;
	struct edid_image edid;
	uint64_t seed = 1;
	char offset[32];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		support_random_edid(&seed, 1 + i % 2, &edid);
		fill_randomly(&image, cases[i][1], &seed);
		/* Firmware that checks EDIDs holds the header by itself too. */
		memcpy(image.data + 20, edid_header, EDID_HEADER_SIZE);
		memcpy(image.data + cases[i][0], edid.data, edid.size);
		print_image(_i, &image);
		expect(&edid, NULL);
		/* Among rows without offsets, a header begins a dump of its own, damaged or not. */
		if (_i > 1)
			continue;
		image.data[cases[i][0] + EDID_CHECKSUM]++;
		print_image(_i, &image);
		snprintf(offset, sizeof(offset), "header at offset %zu ", cases[i][0]);
		expect_error(offset);
	}
}
END_TEST

START_TEST(a_stray_byte_makes_no_extension)
{
	struct edid_image chip;

	panel.data[0x25] ^= 0xaa;
	for (size_t at = EDID_BLOCK; at < 2 * EDID_BLOCK; at++) {
		edid_image_copy(&chip, &panel);
		chip.size = 2 * EDID_BLOCK;
		memset(chip.data + EDID_BLOCK, _i ? 0x00 : 0xff, EDID_BLOCK);
		chip.data[at] ^= 2;
		buf_add(&text, chip.data, chip.size);
		expect(&panel, "128 bytes of padding");
	}
	/* The emptiest extension that there is: the damage may be in the count of extensions. */
	memset(chip.data + EDID_BLOCK, 0, EDID_BLOCK);
	memcpy(chip.data + EDID_BLOCK, "\x02\x03", 2);
	edid_set_checksum(chip.data + EDID_BLOCK);
	buf_add(&text, chip.data, chip.size);
	expect(&chip, NULL);
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_test(tests, several_need_a_pick);
	tcase_add_test(tests, surplus_is_dropped);
	tcase_add_test(tests, the_caller_judges_the_rest);
	tcase_add_test(tests, other_files_are_named);
	tcase_add_loop_test(tests, an_edid_may_lie_within_other_data, 0, 4);
	tcase_add_loop_test(tests, a_stray_byte_makes_no_extension, 0, 2);
}
