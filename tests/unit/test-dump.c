// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/export.h"
#include "formats/import.h"
#include "support.h"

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
	"forms/registry.txt",        "forms/xxd-e.txt",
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
		{ "%PDF-1.7\n", "pdftotext -layout" },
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
	tcase_add_test(tests, a_star_repeats_the_row);
	tcase_add_test(tests, several_need_a_pick);
	tcase_add_test(tests, surplus_is_dropped);
	tcase_add_test(tests, the_caller_judges_the_rest);
	tcase_add_test(tests, other_files_are_named);
}
