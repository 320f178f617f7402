// SPDX-License-Identifier: MIT
/* Hex dumps with something missing or mistyped, and text that is no dump. */
#include "formats/export.h"
#include "formats/harness.h"

START_TEST(a_lost_row_is_never_filled)
{
	uint64_t seed = (uint64_t)_i;
	struct edid_image image;
	struct edid_image other;

	for (size_t lost = 1; lost < 16; lost++) {
		support_random_edid(&seed, 2, &image);
		support_random_edid(&seed, 1, &other);
		print(&layouts[_i], &image, 16, lost);
		expect_error("line ");
		print(&layouts[_i], &image, 16, lost);
		print(&layouts[_i], &other, 16, NO_ROW);
		ck_assert_int_eq(import(1), STATUS_INPUT);
		expect_error("incomplete");
	}
}
END_TEST

START_TEST(faults_are_placed)
{
	static const char *const cells[] = { "XX", "??", "--" };

	for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
		print(&layouts[LAYOUT_I2CDUMP], &panel, 16, NO_ROW);
		memcpy(strstr(text.data, "7c 2e"), cells[i], 2);
		expect_error("line 4: the byte at offset 0x36");
	}
	print(&layouts[LAYOUT_OD], &panel, 16, 5);
	expect_error("line 6: the row at offset 0x50 is missing");
	print(&layouts[LAYOUT_HEXDUMP], &panel, 16, 0);
	expect_error("offset 0x00 is missing");
	print(&layouts[LAYOUT_PLAIN], &panel, 16, 3);
	buf_add_text(&text, "GUID:\n10 32 54 76 98 ba dc fe 10 32 54 76 98 ba dc fe\n");
	expect_error("a row may be missing");
	buf_add(&text, panel.data, 100);
	expect_error("offset 0x64");
	export_ihex(&panel, &text);
	strstr(text.data, "7C2E")[0] = '6';
	expect_error("line 4: the Intel HEX record for offset 0x30 fails its checksum");
	export_ihex(&panel, &text);
	strstr(text.data, ":10005000")[0] = 'x';
	expect_error("offset 0x50 is missing");
}
END_TEST

START_TEST(rows_that_are_no_data)
{
	struct edid_image part = panel;

	part.size = 64;
	print(&(struct layout){ "", "0x%02x", ", ", ",", 1, false, false }, &part, 16, NO_ROW);
	buf_add_text(&text, "//");
	for (int i = 0; i < 16; i++)
		buf_add_text(&text, " 0x11,");
	for (size_t i = 64; i < panel.size; i++)
		buf_printf(&text, "%s0x%02x, ", i % 16 ? "" : "\n", panel.data[i]);
	expect(&panel, NULL);

	print(&layouts[LAYOUT_PLAIN], &part, 16, NO_ROW);
	buf_add_text(&text, "*\n");
	expect_error("line 5: the \"*\" at offset 0x40");
	assert_contains(err.text, "od -v");

	panel.data[EDID_EXTENSIONS] = 1;
	edid_set_checksum(panel.data);
	print(&(struct layout){ "[00] GOOD ", "%02x", " ", "", 1, false, false }, &panel, 16,
	      NO_ROW);
	memset(panel.data, 0, EDID_BLOCK);
	print(&(struct layout){ "[01] ZERO ", "%02x", " ", "", 1, false, false }, &panel, 16,
	      NO_ROW);
	expect_error("line 9: block 1 is marked ZERO");
}
END_TEST

START_TEST(a_typo_is_quoted)
{
	static const size_t printed[] = { LAYOUT_PLAIN, LAYOUT_I2CDUMP, LAYOUT_XRANDR,
					  LAYOUT_KERNEL };

	for (size_t i = 0; i < ARRAY_SIZE(printed); i++) {
		print(&layouts[printed[i]], &panel, 16, NO_ROW);
		strstr(text.data, printed[i] == LAYOUT_XRANDR ? "7c2e" : "7c 2e")[1] = 'l';
		expect_error("line 4: \"");
		assert_contains(err.text, "7l");
	}
}
END_TEST

/* Lines that are printed over and over, each conversion with a random number. */
static const char *const no_dumps[] = {
	"\tModeline \"m\" 65.0 1%03u 1048 1184 1344 7%02u 771 777 806 -hsync\n",
	"(II) Modeline 148.50  1920 2008 2052 2%03u  1080 1084 1089 11%02u\n",
	"%08u9f86d081884c7d659a2feaa0c55ad015%08u  file.txt\n",
	"eth0 52:54:00:12:%02u:%02u up\n",
	"%02u 17 42 %02u 65 80 33\n",
	"ffff8880 0000%04u c0ffee00 0000%04u\n",
	"u8 m[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };\nf(%u, %u);\n",
	"An EDID begins with 00 FF FF FF FF FF FF 00; see pages %u and %u.\n",
};

static void print_no_dump(const char *line, size_t count)
{
	uint64_t seed = count;

	while (count--) {
		unsigned int first = support_random(&seed) % 100;

		buf_printf(&text, line, first, support_random(&seed) % 100);
	}
}

START_TEST(a_fault_in_an_extension_is_not_dropped)
{
	struct edid_image image;

	support_load("monitor.hex", &image);
	add_bytes("0x%02x, ", &image, 0, EDID_BLOCK);
	buf_add_text(&text, "\nO0, ");
	add_bytes("0x%02x, ", &image, EDID_BLOCK + 1, image.size);
	expect_error("");
	image.size = EDID_BLOCK;
	print(&layouts[LAYOUT_I2CDUMP], &image, 16, NO_ROW);
	buf_add_text(&text, "80: -- 03 -- -- -- -- -- -- -- -- -- -- -- -- -- --\n");
	expect_error("the byte at offset 0x80 was not read");
}
END_TEST

START_TEST(other_text_is_not_blamed)
{
	for (size_t count = 1; count <= 33; count++) {
		print_no_dump(no_dumps[_i], count);
		expect_error("no EDID here");
		print(&layouts[LAYOUT_SYSLOG], &panel, 16, NO_ROW);
		print_no_dump(no_dumps[_i], count);
		expect(&panel, NULL);
		ck_assert_msg(!notes.count, "%s", notes.items[0].text);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, a_lost_row_is_never_filled, 0, LAYOUTS);
	tcase_add_test(tests, faults_are_placed);
	tcase_add_test(tests, rows_that_are_no_data);
	tcase_add_test(tests, a_typo_is_quoted);
	tcase_add_test(tests, a_fault_in_an_extension_is_not_dropped);
	tcase_add_loop_test(tests, other_text_is_not_blamed, 0, ARRAY_SIZE(no_dumps));
}
