// SPDX-License-Identifier: MIT
/* Whole hex dumps, in any layout. */
#include "formats/harness.h"

static const char *const samples[] = {
	"forms/commented-array.txt", "forms/display.plist", "forms/edid-decode.xml",
	"forms/fields.txt",          "forms/log.json",      "forms/objcopy.ihex",
	"forms/od-decimal.txt",      "forms/od-words.txt",  "forms/python.txt",
	"forms/registry.txt",        "forms/xxd-e.txt",     "forms/objcopy.srec",
	"forms/quartus.mif",         "forms/cells.dts",     "forms/side-by-side.txt",
	"forms/broken-rows.txt",
};

START_TEST(any_layout)
{
	static const size_t widths[] = { 8, 12, 16, 16, 24, 32 };
	uint64_t seed = (uint64_t)_i;
	struct edid_image image;

	for (size_t n = 0; n < 60; n++) {
		size_t width = widths[n % ARRAY_SIZE(widths)];

		support_random_edid(&seed, 1 + support_random(&seed) % 3, &image);
		if (n % 5 == 1)
			image.data[support_random(&seed) % EDID_HEADER_SIZE] = 0x82;
		if (n % 5 == 2)
			image.data[EDID_CHECKSUM]++;
		buf_add_text(&text, "On 20 Dec, Ed wrote:\n   00 01 02 03 04 05 06 07\n");
		print(&layouts[_i], &image, width, NO_ROW);
		buf_add_text(&text, "be\n128\n");
		expect(&image, NULL);
	}
}
END_TEST

START_TEST(a_header_may_be_gone)
{
	memcpy(panel.data, "ab cd 12", EDID_HEADER_SIZE);
	print(&layouts[_i], &panel, 16, NO_ROW);
	expect(&panel, NULL);
}
END_TEST

START_TEST(sample)
{
	struct buf narrow = { 0 };

	support_read(samples[_i], &text);
	expect(&panel, NULL);
	support_read(samples[_i], &narrow);
	buf_add_text(&text, "\xff\xfe");
	for (size_t i = 0; i < narrow.size; i++)
		buf_add(&text, (char[]){ narrow.data[i], 0 }, 2);
	expect(&panel, NULL);
	buf_free(&narrow);
}
END_TEST

START_TEST(a_star_repeats_the_row)
{
	print(&layouts[LAYOUT_HEXDUMP], &panel, 16, NO_ROW);
	buf_add_text(&text,
		     "00000080  ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff\n*\n00000200\n");
	expect(&panel, "384 bytes of padding");
	buf_add_text(&text, "0000000 0000 0000 0000 0000 0000 0000 0000 0000\n*\n0000100\n");
	expect_error("all 00");
	panel.size = 16;
	print(&layouts[LAYOUT_HEXDUMP], &panel, 16, NO_ROW);
	buf_add_text(&text, "*\nfffffff0\n");
	expect_error("too many rows");
}
END_TEST

START_TEST(a_stray_nul_leaves_text)
{
	buf_add(&text, "vendor = AUO\0\nproduct = 1\n", 26);
	expect_error("[identity]");
	buf_add(&text, "EDID:\0\n", 7);
	print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
	expect(&panel, NULL);
}
END_TEST

START_TEST(an_extension_may_look_like_a_ruler)
{
	struct edid_image image;
	uint64_t seed = 1;

	support_random_edid(&seed, 2, &image);
	for (size_t i = 0; i < EDID_BLOCK; i++)
		image.data[EDID_BLOCK + i] = (uint8_t)i;
	print(&layouts[_i], &image, 16, NO_ROW);
	expect(&image, NULL);
}
END_TEST

/* The second text is no report, because of its last line, and so takes the general way. */
START_TEST(a_report_reads_as_any_dump)
{
	static const char decoded[] = "\n----------------\n\nBlock 0, Base EDID:\n"
				      "  Unknown tag: 00 11 22 33\nChecksum: 0x49\n";
	struct edid_image other;

	for (int tail = 0; tail < 2; tail++) {
		buf_add_text(&text, "EDID (hex):\n");
		print(&(struct layout){ "", "%02x", "", "", 1, false, false }, &panel, 16, NO_ROW);
		buf_add_text(&text, "\nedid-decode (hex):\n\n");
		print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
		buf_add_text(&text, "\n");
		print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
		buf_printf(&text, "%s%s", decoded, tail ? "$ exit\n" : "");
		expect(&panel, NULL);
	}
	buf_add_text(&text, "edid-decode (hex):\n\n");
	print(&layouts[LAYOUT_PLAIN], &panel, 16, 3);
	buf_add_text(&text, decoded);
	expect_error("a row is missing");

	support_load("B101AW06V4.hex", &other);
	buf_add_text(&text, "edid-decode (hex):\n\n");
	print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
	buf_add_text(&text, decoded);
	print(&(struct layout){ "  ", "%02x", "", "", 1, false, false }, &other, 16, NO_ROW);
	expect_error("2 different EDIDs");
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, any_layout, 0, LAYOUTS);
	tcase_add_loop_test(tests, a_header_may_be_gone, 0, LAYOUTS);
	tcase_add_loop_test(tests, sample, 0, ARRAY_SIZE(samples));
	tcase_add_test(tests, a_star_repeats_the_row);
	tcase_add_test(tests, a_stray_nul_leaves_text);
	tcase_add_loop_test(tests, an_extension_may_look_like_a_ruler, 0, LAYOUTS);
	tcase_add_test(tests, a_report_reads_as_any_dump);
}
