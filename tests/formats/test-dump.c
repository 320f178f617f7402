// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/export.h"
#include "formats/import.h"
#include "support/unit.h"

#define NO_ROW SIZE_MAX

/* How a dump is printed. The prefix may hold one conversion, for the row's offset. */
static const struct layout {
	const char *prefix;
	const char *cell;
	const char *joint;
	const char *suffix;
	size_t word;
	bool swapped;
	bool ascii;
} layouts[] = {
	{ "", "%02x", " ", "", 1, false, false },
	{ "%08zx  ", "%02x", " ", "", 1, false, true },
	{ "%07zo ", "%02x", " ", "", 1, false, false },
	{ "%03zu | ", "%02X", " ", "", 1, false, false },
	{ "%02zx: ", "%02x", " ", "", 1, false, true },
	{ "%08zx: ", "%02x", " ", "", 2, false, true },
	{ "%07zx ", "%02x", " ", "", 2, true, false },
	{ "%07zo ", "%02x", " ", "", 4, true, false },
	{ "\t\t", "%02x", "", "", 1, false, false },
	{ "Dec 20 11:02:33 cafe gdm[12]: (II) modeset(0): #011", "%02x", "", "", 1, false, false },
	{ "[   3.1%05zu] \t[00] BAD  ", "%02x", " ", "", 1, false, false },
	{ "Dec 20 11:02:33.%06zu ", "%02x", " ", "\nDec 20 11:02:34.1 wlan0: aa:bb:cc:dd:ee:ff", 1,
	  false, false },
	{ "> > ", "%02X", " ", "\r", 1, false, false },
	{ "| %02zX | ", "%02X", " | ", " |", 1, false, false },
	{ "\t/* 0x%02zx */ ", "0x%02x", ", ", ",", 1, false, false },
	{ "// ", "0x%02xu8", ", ", ", // 12 34", 1, false, false },
	{ "b\"", "\\x%02x", "", "\"", 1, false, false },
	{ "\tdb ", "%02Xh", ",", "", 1, false, false },
	{ " db ", "0%02Xh", ",", "", 1, false, false },
	{ "  ", "x\"%02X\"", ", ", ",", 1, false, false },
	{ "\t.byte ", "$%02X", ",", "", 1, false, false },
};

static struct edid_image panel;
static struct edid_image got;
static struct findings notes;
static struct error err;
static struct buf text;

static void set_up(void)
{
	support_load("B154SW01V8.hex", &panel);
}

static void tear_down(void)
{
	findings_free(&notes);
	buf_free(&text);
}

static void print(const struct layout *l, const struct edid_image *image, size_t width, size_t lost)
{
	for (size_t at = 0; at < image->size; at += width) {
		const uint8_t *row = image->data + at;
		size_t size = image->size - at < width ? image->size - at : width;

		if (at / width == lost)
			continue;
		buf_printf(&text, l->prefix, at);
		for (size_t i = 0; i < size; i++) {
			buf_add_text(&text, i && i % l->word == 0 ? l->joint : "");
			buf_printf(&text, l->cell, row[l->swapped ? i ^ (l->word - 1) : i]);
		}
		for (size_t i = 0; l->ascii && i < size; i++)
			buf_printf(&text, "%s%c", i ? "" : "  ",
				   row[i] < ' ' || row[i] > '~' ? '.' : row[i]);
		buf_printf(&text, "%s\n", l->suffix);
	}
}

static int import(unsigned int pick)
{
	findings_free(&notes);
	return import_edid(text.data, text.size, pick, &got, &notes, &err);
}

/* These three empty the text for the next case. */
static void expect_pick(unsigned int pick, const struct edid_image *image)
{
	ck_assert_msg(!import(pick), "%s in\n%.1500s", err.text, text.data);
	assert_same_image(&got, image);
	buf_clear(&text);
}

static void expect(const struct edid_image *image, const char *note)
{
	expect_pick(0, image);
	if (note) {
		ck_assert_uint_eq(notes.count, 1);
		assert_contains(notes.items[0].text, note);
	}
}

static void expect_error(const char *part)
{
	ck_assert_int_eq(import(0), STATUS_INPUT);
	assert_contains(err.text, part);
	buf_clear(&text);
}

static void add_filled(int byte, size_t size)
{
	while (size--)
		buf_add_char(&text, (char)byte);
}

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

START_TEST(a_header_may_be_gone)
{
	memcpy(panel.data, "ab cd 12", EDID_HEADER_SIZE);
	print(&layouts[_i], &panel, 16, NO_ROW);
	expect(&panel, NULL);
}
END_TEST

static const char *const samples[] = {
	"forms/commented-array.txt", "forms/display.plist", "forms/edid-decode.xml",
	"forms/fields.txt",          "forms/log.json",      "forms/objcopy.ihex",
	"forms/od-decimal.txt",      "forms/od-words.txt",  "forms/python.txt",
	"forms/registry.txt",        "forms/xxd-e.txt",     "forms/objcopy.srec",
};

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

START_TEST(faults_are_placed)
{
	static const char *const cells[] = { "XX", "??", "--" };

	for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
		print(&layouts[4], &panel, 16, NO_ROW);
		memcpy(strstr(text.data, "7c 2e"), cells[i], 2);
		expect_error("line 4: the byte at offset 0x36");
	}
	print(&layouts[2], &panel, 16, 5);
	expect_error("line 6: the row at offset 0x50 is missing");
	print(&layouts[1], &panel, 16, 0);
	expect_error("offset 0x00 is missing");
	print(&layouts[0], &panel, 16, 3);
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
	print(&layouts[14], &panel, 8, NO_ROW);
	expect(&panel, NULL);
	buf_add_text(&text, "|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|--|\n");
	print(&layouts[13], &panel, 16, NO_ROW);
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
	print(&layouts[5], &panel, 16, NO_ROW);
	memmove(strstr(text.data, "4638 4338 2e") + 10, strstr(text.data, "4638 4338 2e") + 15, 24);
	memset(strstr(text.data, "4638 4338 ") + 34, ' ', 5);
	expect_error("line 8: the row before this line has too few bytes");
	/* Among padded bytes, a lone digit has lost its other half. */
	print(&layouts[0], &panel, 16, NO_ROW);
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

	print(&layouts[0], &part, 16, NO_ROW);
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
	static const size_t printed[] = { 0, 4, 8, 10 };

	for (size_t i = 0; i < ARRAY_SIZE(printed); i++) {
		print(&layouts[printed[i]], &panel, 16, NO_ROW);
		strstr(text.data, printed[i] == 8 ? "7c2e" : "7c 2e")[1] = 'l';
		expect_error("line 4: \"");
		assert_contains(err.text, "7l");
	}
}
END_TEST

START_TEST(a_stray_nul_leaves_text)
{
	buf_add(&text, "vendor = AUO\0\nproduct = 1\n", 26);
	expect_error("[identity]");
	buf_add(&text, "EDID:\0\n", 7);
	print(&layouts[0], &panel, 16, NO_ROW);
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

START_TEST(a_star_repeats_the_row)
{
	print(&layouts[1], &panel, 16, NO_ROW);
	buf_add_text(&text,
		     "00000080  ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff ff\n*\n00000200\n");
	expect(&panel, "384 bytes of padding");
	buf_add_text(&text, "0000000 0000 0000 0000 0000 0000 0000 0000 0000\n*\n0000100\n");
	expect_error("all 00");
	panel.size = 16;
	print(&layouts[1], &panel, 16, NO_ROW);
	buf_add_text(&text, "*\nfffffff0\n");
	expect_error("too many rows");
}
END_TEST

START_TEST(several_need_a_pick)
{
	struct edid_image other;

	support_load("B101AW06V4.hex", &other);
	for (int n = 0; n < 4; n++)
		print(&layouts[9], n == 2 ? &other : &panel, 16, NO_ROW);
	ck_assert_int_eq(import(0), STATUS_INPUT);
	assert_contains(err.text, "2 different EDIDs; choose one with --pick N");
	assert_contains(err.text, "2: AUO 0x60D2");
	ck_assert_int_eq(import(3), STATUS_INPUT);
	expect_pick(2, &other);

	buf_add(&text, panel.data, panel.size);
	buf_add(&text, other.data, other.size);
	ck_assert_int_eq(import(0), STATUS_INPUT);
	expect_pick(1, &panel);

	print(&layouts[0], &panel, 16, NO_ROW);
	print(&layouts[5], &panel, 16, NO_ROW);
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
	print(&layouts[0], &image, 16, NO_ROW);
	buf_add_text(&text, "Once more:\n");
	print(&layouts[0], &image, 16, NO_ROW);
	expect(&image, NULL);

	memmove(image.data, image.data + EDID_BLOCK, EDID_BLOCK);
	buf_add(&text, image.data, image.size);
	expect(&image, NULL);
	print(&layouts[1], &image, 16, NO_ROW);
	expect(&image, NULL);
	/* Nothing shows the order of these words' bytes. */
	print(&layouts[6], &image, 16, NO_ROW);
	expect_error("no EDID found");
}
END_TEST

START_TEST(other_files_are_named)
{
	static const char *const cases[][2] = {
		{ "", "empty" },
		{ "%PDF-1.7\n", "pdftotext" },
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

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
	tcase_add_loop_test(tests, any_layout, 0, ARRAY_SIZE(layouts));
	tcase_add_loop_test(tests, a_lost_row_is_never_filled, 0, ARRAY_SIZE(layouts));
	tcase_add_loop_test(tests, a_header_may_be_gone, 0, ARRAY_SIZE(layouts));
	tcase_add_loop_test(tests, sample, 0, ARRAY_SIZE(samples));
	tcase_add_test(tests, faults_are_placed);
	tcase_add_loop_test(tests, damage_hides_no_form, 0, 5);
	tcase_add_test(tests, a_guess_fills_no_gap);
	tcase_add_test(tests, words_in_octal_and_bits);
	tcase_add_test(tests, line_ends_may_have_moved);
	tcase_add_test(tests, rows_that_are_no_data);
	tcase_add_test(tests, a_typo_is_quoted);
	tcase_add_test(tests, a_stray_nul_leaves_text);
	tcase_add_test(tests, a_long_text_is_searched);
	tcase_add_test(tests, a_star_repeats_the_row);
	tcase_add_test(tests, several_need_a_pick);
	tcase_add_test(tests, surplus_is_dropped);
	tcase_add_test(tests, the_caller_judges_the_rest);
	tcase_add_test(tests, other_files_are_named);
}
