// SPDX-License-Identifier: MIT
/* Bytes in source code: comments among them in any usual language, and lists of literals. */
#include <ctype.h>

#include "formats/harness.h"

static const struct language {
	const char *head;
	const char *lead; /* of each row */
	const char *cell;
	const char *comment;
	const char *tail;
	bool block; /* its comments may span lines, and stand within a row */
} languages[] = {
	{ "static const u8 edid[128] = {\n", "\t", "0x%02x, ", "/* %s */", "};\n", true },
	{ "#include <x.h>\nconst u8 edid[] = { ", "", "0x%02X, ", "// %s", "};\n", false },
	{ "edid = bytes([\n", "    ", "0x%02x, ", "# %s", "])\n", false },
	{ "edid = [\n", "    ", "%u, ", "# %s", "]\n", false },
	{ "constant rom : t := (\n", "  ", "x\"%02X\", ", "-- %s", ");\n", false },
	{ "local edid = {\n", "  ", "0x%02x, ", "--[[ %s ]]", "}\n", true },
	{ "localparam EDID = {\n", "  ", "8'h%02x, ", "// %s", "};\n", false },
	{ "panel {\n\tedid = [", "\t\t", "%02x ", "/* %s */", "];\n};\n", true },
	{ "", "", "%02x ", "# %s", "", false },
	{ "// for $readmemh\n", "", "%02X ", "// %s", "", false },
	{ "", "", "%02X ", "; %s", "", false },
	{ "", "", "%02X ", "-- %s", "", false },
	{ "edid:\n", "\tdb ", "0%02Xh, ", "; %s", "", false },
	{ "edid:\n", "\t.byte ", "0x%02x, ", "@ %s", "", false },
	{ "edid = [\n", "  ", "%u ", "%% %s", "];\n", false },
	{ "Dim edid() As Byte = {\n", "  ", "&H%02X, ", "' %s", "}\n", false },
	{ "const Edid: TBytes = (\n", "  ", "$%02X, ", "{ %s }", ");\n", true },
	{ "const Edid: TBytes = (\n", "  ", "$%02X, ", "(* %s *)", ");\n", true },
	{ "<edid>\n", "  ", "%02x ", "<!-- %s -->", "</edid>\n", true },
	{ "byte[] edid = {\n", "  ", "(byte) 0x%02x, ", "// %s", "};\n", false },
};

/* Those with a line end are used only where comments may span lines. */
static const char *const remarks[] = {
	"digital",
	"was 12",
	"0x20, 0x21, 0x22",
	"20",
	"1366 x 768, 60 Hz",
	"x\"AB\"",
	"de ad be ef 00 11 22 33 44",
	"it's a bad face",
	"01: feed\n  0x01, 0x02,\n 03 04 05",
};

static void add_comment(const struct language *l, uint64_t *seed)
{
	buf_printf(&text, l->comment,
		   remarks[support_random(seed) % (ARRAY_SIZE(remarks) - !l->block)]);
}

/* The first row holds the header. The others have up to so many bytes. */
static void print_code(const struct language *l, const struct edid_image *image, size_t most,
		       uint64_t *seed)
{
	buf_add_text(&text, l->head);
	for (size_t at = 0, end; at < image->size; at = end) {
		uint32_t choice = support_random(seed);

		end = at + (at || most == 1 ? 1 + support_random(seed) % most : EDID_HEADER_SIZE);
		end = end < image->size ? end : image->size;
		buf_add_text(&text, l->lead);
		add_bytes(l->cell, image, at, (at + end + 1) / 2);
		if (l->block && choice & 8) {
			add_comment(l, seed);
			buf_add_char(&text, ' ');
		}
		add_bytes(l->cell, image, (at + end + 1) / 2, end);
		if (choice & 1)
			add_comment(l, seed);
		buf_add_char(&text, '\n');
		if (choice & 2 && choice & 4) {
			add_comment(l, seed);
			buf_add_char(&text, '\n');
		}
	}
	buf_add_text(&text, l->tail);
}

START_TEST(comments_are_no_data)
{
	static const size_t widths[] = { 1, 3, 8, 18 };
	uint64_t seed = (uint64_t)_i;
	struct edid_image image;

	for (size_t n = 0; n < 36; n++) {
		support_random_edid(&seed, 1 + n % 2, &image);
		if (n % 3 == 0)
			image.data[EDID_CHECKSUM]++;
		print_code(&languages[_i], &image, widths[n / 3 % 4], &seed);
		expect(&image, NULL);
		ck_assert_msg(!notes.count, "%s", notes.items[0].text);
	}
}
END_TEST

START_TEST(a_comment_replaces_no_lost_byte)
{
	uint64_t seed = (uint64_t)_i;
	struct edid_image image;

	for (size_t n = 0; n < 40; n++) {
		support_random_edid(&seed, 1, &image);
		image.size -= 1 + n % 3;
		print_code(&languages[_i], &image, 1 + n % 4 * 5, &seed);
		expect_error("missing");
	}
}
END_TEST

START_TEST(the_code_counts_and_not_the_old_value)
{
	struct edid_image edited;

	edid_image_copy(&edited, &panel);
	edited.data[0x15]++;
	for (size_t at = 0; at < EDID_BLOCK; at++)
		buf_printf(&text, at == 0x15 ? "%02x  # was %02x\n" : "%02x\n", edited.data[at],
			   panel.data[at]);
	expect(&edited, NULL);

	add_bytes("0x%02x, ", &panel, 0, 0x10);
	buf_add_text(&text, "\n#if 0\n");
	add_bytes("0x%02x, ", &panel, 0x10, 0x20);
	buf_add_text(&text, "\n#else\n");
	add_bytes("0x%02x, ", &edited, 0x10, 0x20);
	buf_add_text(&text, "\n#endif\n");
	add_bytes("0x%02x, ", &panel, 0x20, EDID_BLOCK);
	expect(&edited, NULL);
}
END_TEST

START_TEST(numbered_comments_make_no_table)
{
	static const char *const forms[] = { "%02X  # %zu\n", "0x%02X  // %02zx\n",
					     "x\"%02X\", -- %zu\n", "%u,  /* 0x%02zx */\n" };

	for (size_t at = 0; at < EDID_BLOCK; at++)
		buf_printf(&text, forms[_i], panel.data[at], at);
	expect(&panel, NULL);
}
END_TEST

START_TEST(an_edid_in_a_comment_is_still_offered)
{
	struct edid_image other;

	support_load("B101AW06V4.hex", &other);
	for (unsigned int pick = 1; pick <= 2; pick++) {
		print(&(struct layout){ "monitor #1: ", "%02x", "", "", 1, false, false }, &other,
		      16, NO_ROW);
		print(&layouts[LAYOUT_C], &panel, 16, NO_ROW);
		ck_assert_int_eq(import(0), STATUS_INPUT);
		expect_pick(pick, pick == 1 ? &other : &panel);
	}
}
END_TEST

static const struct cells {
	const char *head;
	const char *cell;
	size_t size;
	bool little_endian;
} cells[] = {
	{ "\tedid = <", "0x%llx ", 4, false },
	{ "reg = <0x50>;\nedid = <", "0x%02llx ", 4, false },
	{ "edid = <", "%#llx\n", 4, false },
	{ "edid = <", "0x%08llx /* 0x1 */ ", 4, false },
	{ "edid = /bits/ 16 <", "0x%llx ", 2, false },
	{ "edid = /bits/ 8 <", "%#llx ", 1, false },
	{ "edid = /bits/ 64 <", "0x%llx ", 8, false },
	{ "u32 edid[32] = { ", "0x%llXU, ", 4, true },
	{ "u16 edid[] = { ", "%llu, ", 2, true },
	{ "edid = <", "0x%llx>, <", 4, false },
};

static void print_cells(const struct cells *c, const struct edid_image *image, size_t lost)
{
	buf_add_text(&text, c->head);
	for (size_t at = 0; at < image->size; at += c->size) {
		unsigned long long value = 0;

		for (size_t i = 0; i < c->size; i++)
			value = value << 8 |
				image->data[at + (c->little_endian ? c->size - 1 - i : i)];
		if (at != lost)
			buf_printf(&text, c->cell, value);
	}
	buf_add_text(&text, ">;\n");
}

START_TEST(cells_may_lack_leading_zeros)
{
	struct edid_image image;

	support_load("four-blocks.hex", &image);
	print_cells(&cells[_i], &image, NO_ROW);
	expect(&image, NULL);
	print_cells(&cells[_i], &panel, 0x50);
	expect_error("short of a whole block");
	panel.data[0x40]++;
	print_cells(&cells[_i], &panel, NO_ROW);
	expect(&panel, NULL);
}
END_TEST

static void print_mixed(void)
{
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		int byte = panel.data[at];

		if (isupper(byte) || byte == ' ')
			buf_printf(&text, "'%c', ", byte);
		else if (byte == '\n')
			buf_add_text(&text, "'\\n', // end of the text\n");
		else
			buf_printf(&text, byte < 16 ? "%d, " : "0x%02x, ", byte);
	}
}

START_TEST(literals_may_be_mixed)
{
	print_mixed();
	expect(&panel, NULL);
	for (size_t at = 0; at < EDID_BLOCK; at++)
		buf_printf(&text, "%d, ", (int8_t)panel.data[at]);
	expect(&panel, NULL);
	add_bytes("16#%02X#, ", &panel, 0, EDID_BLOCK);
	expect(&panel, NULL);
}
END_TEST

START_TEST(a_typo_is_no_other_notation)
{
	add_bytes("0x%02x, ", &panel, 0, EDID_BLOCK);
	memset(strstr(text.data, "0x90, 0xa0"), ' ', 2);
	expect_error("");
	print_cells(&cells[3], &panel, NO_ROW);
	strstr(text.data, "0x06af7b17")[9] = ' ';
	expect_error("");
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, comments_are_no_data, 0, ARRAY_SIZE(languages));
	tcase_add_loop_test(tests, a_comment_replaces_no_lost_byte, 0, ARRAY_SIZE(languages));
	tcase_add_test(tests, the_code_counts_and_not_the_old_value);
	tcase_add_loop_test(tests, numbered_comments_make_no_table, 0, 4);
	tcase_add_test(tests, an_edid_in_a_comment_is_still_offered);
	tcase_add_loop_test(tests, cells_may_lack_leading_zeros, 0, ARRAY_SIZE(cells));
	tcase_add_test(tests, literals_may_be_mixed);
	tcase_add_test(tests, a_typo_is_no_other_notation);
}
