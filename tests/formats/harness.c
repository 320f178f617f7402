// SPDX-License-Identifier: MIT
#include "formats/harness.h"

struct edid_image panel;
struct buf text;
struct edid_image got;
struct findings notes;
struct error err;

const struct layout layouts[LAYOUTS] = {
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

static void set_up(void)
{
	support_load("B154SW01V8.hex", &panel);
}

static void tear_down(void)
{
	findings_free(&notes);
	buf_free(&text);
}

void harness_add_fixture(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
}

void print(const struct layout *l, const struct edid_image *image, size_t width, size_t lost)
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

int import(unsigned int pick)
{
	findings_free(&notes);
	return import_edid(text.data, text.size, pick, &got, &notes, &err);
}

void expect_pick(unsigned int pick, const struct edid_image *image)
{
	ck_assert_msg(!import(pick), "%s in\n%.1500s", err.text, text.data);
	assert_same_image(&got, image);
	buf_clear(&text);
}

void expect(const struct edid_image *image, const char *note)
{
	expect_pick(0, image);
	if (note) {
		ck_assert_uint_eq(notes.count, 1);
		assert_contains(notes.items[0].text, note);
	}
}

void expect_error(const char *part)
{
	ck_assert_msg(import(0) == STATUS_INPUT, "accepted:\n%.1500s", text.data);
	assert_contains(err.text, part);
	buf_clear(&text);
}

void add_filled(int byte, size_t size)
{
	while (size--)
		buf_add_char(&text, (char)byte);
}

void add_bytes(const char *format, const struct edid_image *image, size_t from, size_t to)
{
	for (size_t at = from; at < to; at++)
		buf_printf(&text, format, image->data[at]);
}
