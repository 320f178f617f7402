// SPDX-License-Identifier: MIT
/* The readings that only their result can justify. */
#include <ctype.h>

#include "formats/excerpts.h"
#include "formats/harness.h"

/* Spellings that only the EDID itself shows to be the right reading. */
static const struct layout guessed[] = {
	{ "", "%X", " ", "", 1, false, false },
	{ "", "%4u", "", "", 1, false, false },
	{ "", "%u", "\n", "", 1, false, false },
	{ "    ", "%u", ", ", ",", 1, false, false },
	{ "%07zo ", "%03o", " ", "", 1, false, false },
};

static void damage(int kind)
{
	if (kind == 1)
		panel.data[0] = 'U';
	else if (kind == 2)
		panel.data[EDID_CHECKSUM]++;
	else if (kind >= 3)
		memset(panel.data, kind == 3 ? 0x00 : 0xff, EDID_HEADER_SIZE);
}

static void print_base64(void)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

	for (size_t bit = 0; bit < 8 * panel.size; bit += 6) {
		int pair = panel.data[bit / 8] << 8 | panel.data[bit / 8 + 1];

		buf_printf(&text, "%c%s", digits[pair >> (10 - bit % 8) & 63],
			   bit % 456 == 450 ? "\n" : "");
	}
}

START_TEST(damage_hides_no_form)
{
	damage(_i);
	for (size_t i = 0; i < ARRAY_SIZE(guessed); i++) {
		print(&guessed[i], &panel, 16, NO_ROW);
		expect(&panel, NULL);
	}
	print_base64();
	expect(&panel, NULL);
	buf_add_text(&text, "b'");
	for (size_t i = 0; i < panel.size; i++)
		buf_printf(&text, isalnum(panel.data[i]) ? "%c" : "\\x%02x", panel.data[i]);
	expect(&panel, NULL);
	buf_add_text(&text, "Name (EDID, Buffer (0x80)\n{\n");
	print(&layouts[LAYOUT_C], &panel, 8, NO_ROW);
	expect(&panel, NULL);
	buf_add_text(&text, "|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|\n");
	print(&layouts[LAYOUT_MARKDOWN], &panel, 16, NO_ROW);
	expect(&panel, NULL);
}
END_TEST

START_TEST(a_guess_fills_no_gap)
{
	for (size_t i = 0; i < ARRAY_SIZE(guessed); i++) {
		print(&guessed[i], &panel, 16, 3);
		expect_error("missing");
	}
	memcpy(panel.data + 0x60, "F8C8.", 5);
	print(&layouts[LAYOUT_XXD], &panel, 16, NO_ROW);
	memmove(strstr(text.data, "4638 4338 2e") + 10, strstr(text.data, "4638 4338 2e") + 15, 24);
	memset(strstr(text.data, "4638 4338 ") + 34, ' ', 5);
	expect_error("line 8: the row before this line has too few bytes");
	/* Among padded bytes, a lone digit has lost its other half. */
	print(&layouts[LAYOUT_PLAIN], &panel, 16, NO_ROW);
	strstr(text.data, "7c 2e")[0] = ' ';
	expect_error("line 4: \"c\" is mistyped");
}
END_TEST

START_TEST(words_in_octal_and_bits)
{
	for (size_t at = 0; at < panel.size; at += 2) {
		if (at % 16 == 0)
			buf_printf(&text, "\n%07zo", at);
		buf_printf(&text, " %06o", panel.data[at + 1] << 8 | panel.data[at]);
	}
	expect(&panel, NULL);
	for (size_t bit = 0; bit < 8 * panel.size; bit++) {
		if (bit % 48 == 0)
			buf_printf(&text, "\n%08zx:", bit / 8);
		buf_printf(&text, "%s%d", bit % 8 ? "" : " ",
			   panel.data[bit / 8] >> (7 - bit % 8) & 1);
	}
	expect(&panel, NULL);
}
END_TEST

START_TEST(line_ends_may_have_moved)
{
	memcpy(panel.data + 0x60, "F8C8.", 5);
	for (size_t at = 0; at < panel.size; at += 16) {
		buf_printf(&text, "%08zx:", at);
		for (size_t i = at; i < at + 16; i += 2)
			buf_printf(&text, " %02x%02x", panel.data[i], panel.data[i + 1]);
		buf_printf(&text, " %s... ", at == 0x60 ? "F8C8" : "");
	}
	expect(&panel, NULL);
	for (size_t i = 0; i < panel.size; i++)
		buf_printf(&text, "%s%s%02x", i % 16 ? "" : "\n> kernel: [ 12.5] [00] BAD ",
			   i % 16 == 5 ? "\n> " : " ", panel.data[i]);
	expect(&panel, NULL);
	for (size_t i = 0; i < 2 * panel.size; i++)
		buf_printf(&text, "%x%s", panel.data[i / 2] >> (i % 2 ? 0 : 4) & 15,
			   i % 75 == 74 ? "\n" : "");
	expect(&panel, NULL);
}
END_TEST

START_TEST(a_long_text_is_searched)
{
	add_filled('\n', 2 << 20);
	print(&guessed[3], &panel, 16, NO_ROW);
	expect(&panel, NULL);
	add_filled('\n', 2 << 20);
	print(&guessed[3], &panel, 16, 2);
	expect_error("line 2097153:");
}
END_TEST

START_TEST(exact_excerpts_pass_over_addresses)
{
	struct excerpts excerpts = { .ff = "ff" };

	for (int i = 0; i < 100000; i++)
		buf_add_text(&text, "at ffffffff81000000\n");
	print(&layouts[LAYOUT_KERNEL], &panel, 16, NO_ROW);
	excerpts.rest = text.data;
	excerpts.size = text.size;
	while (excerpts_next(&excerpts))
		ck_assert_ptr_null(strstr(excerpts.text.data, "00 ff ff"));
	ck_assert(excerpts.cut_short);

	excerpts = (struct excerpts){
		.rest = text.data, .size = text.size, .ff = "ff", .exact = true
	};
	ck_assert(excerpts_next(&excerpts));
	assert_contains(excerpts.text.data, "00 ff ff");
	ck_assert_uint_gt(excerpts.line, 99980);
	ck_assert(!excerpts_next(&excerpts) && !excerpts.cut_short);
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, damage_hides_no_form, 0, 5);
	tcase_add_test(tests, a_guess_fills_no_gap);
	tcase_add_test(tests, words_in_octal_and_bits);
	tcase_add_test(tests, line_ends_may_have_moved);
	tcase_add_test(tests, a_long_text_is_searched);
	tcase_add_test(tests, exact_excerpts_pass_over_addresses);
}
