// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/import.h"
#include "support/unit.h"

/*
 * A row's template. Addresses: A hex, I decimal, J decimal from 1, R hex within the block.
 * Values: H hex, U hex without a leading zero, D decimal, B binary, N binary in nibbles.
 * T is a description, P one padded to the page's width, and S a section's name.
 */
static const char *const layouts[] = {
	"A\tT\tH\tB\tD\t",
	"S   I   A   P   H   B",
	"  I     A     P   H     N",
	"Ah   P   D    Hh     1366",
	"| 0xA | T | 0xH | B |",
	"S,J,\"T\",U,D",
	"\"A\";\"T\";\"N\"",
	"I,H",
	"R\tD\tT\tU",
	"H;A;T",
	"A   P   H",
	"I A T H B",
};

static const char *const descriptions[] = {
	"",
	"Flag",
	"Pixel clock 71 MHz",
	"Timing 2 (01h if unused)",
	"Width = 1366, low 8 bits",
	"Tag FE",
	"48=30h",
	"Version 1",
};

/* A misprint: in the row at this offset, the column shows the byte with these bits flipped. */
struct misprint {
	size_t at;
	char column;
	uint8_t flip;
};

static struct edid_image panel;
static struct edid_image got;
static struct findings notes;
static struct error err;
static struct buf text;
static uint64_t seed;

static void set_up(void)
{
	support_load("B101AW06V4.hex", &panel);
}

static void tear_down(void)
{
	findings_free(&notes);
	buf_free(&text);
}

static void print_cell(char column, size_t at, unsigned int byte)
{
	const char *description =
		at < EDID_HEADER_SIZE
			? "Header"
			: descriptions[support_random(&seed) % ARRAY_SIZE(descriptions)];

	if (column == 'A' || column == 'R')
		buf_printf(&text, "%02zX", column == 'R' ? at % EDID_BLOCK : at);
	else if (column == 'I' || column == 'J')
		buf_printf(&text, "%3zu", at + (column == 'J'));
	else if (column == 'H' || column == 'U' || column == 'D')
		buf_printf(&text, column == 'H' ? "%02X" : column == 'U' ? "%X" : "%3u", byte);
	else if (column == 'B' || column == 'N')
		for (int bit = 7; bit >= 0; bit--)
			buf_printf(&text, "%s%u", column == 'N' && bit == 3 ? " " : "",
				   byte >> bit & 1);
	else if (column == 'T' || column == 'P')
		buf_printf(&text, "%-*s", column == 'P' ? 30 + (int)(at / 40 % 3) * 7 : 0,
			   description);
	else if (column == 'S')
		buf_printf(&text, "%-12s", at % 18 == 9 ? "Descriptor 1" : "");
	else
		buf_add_char(&text, column);
}

/* The misprints end with a zeroed one. The column '-' loses the whole row. */
static void print(const char *layout, const struct edid_image *image,
		  const struct misprint *misprints)
{
	buf_add_text(&text, "Supply  3.3 V  255 mA\n\n12. EDID\nByte  Field  Value\n");
	for (size_t at = 0; at < image->size; at++) {
		if (at % 40 == 0 && at)
			buf_printf(&text, "\n%zu / 99\n\fRev. 1   2012\nByte  Field  Value\n", at);
		if (misprints && misprints->column == '-' && misprints->at == at)
			continue;
		for (const char *column = layout; *column; column++) {
			uint8_t flip = 0;

			for (const struct misprint *m = misprints; m && m->column; m++)
				flip |= m->at == at && m->column == *column ? m->flip : 0;
			print_cell(*column, *column == 'A' ? at ^ flip : at,
				   image->data[at] ^ flip);
		}
		buf_add_char(&text, '\n');
		if (strchr(layout, 'P') && at % 11 == 10)
			buf_printf(&text, "%20s%zu lines, upper 4 bits\n", "", at + 1);
	}
}

static int import(unsigned int pick)
{
	int status;

	findings_free(&notes);
	status = import_edid(text.data, text.size, pick, &got, &notes, &err);
	buf_clear(&text);
	return status;
}

static void expect(const struct edid_image *image, size_t findings)
{
	ck_assert_msg(!import(0), "%s", err.text);
	assert_same_image(&got, image);
	ck_assert_msg(notes.count == findings, "%zu findings: %s", notes.count,
		      notes.count ? notes.items[0].text : "");
}

static void expect_error(const char *part)
{
	ck_assert_int_eq(import(0), STATUS_INPUT);
	assert_contains(err.text, part);
}

START_TEST(any_layout)
{
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t n = 0; n < 20; n++) {
		support_random_edid(&seed, 1 + n % 2, &image);
		print(layouts[_i], &image, NULL);
		expect(&image, 0);
	}
}
END_TEST

START_TEST(a_lost_row_is_refused)
{
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t at = 0; at < 2 * EDID_BLOCK; at += at < 8 ? 1 : 13) {
		support_random_edid(&seed, 2, &image);
		print(layouts[_i], &image, (struct misprint[]){ { at, '-', 0 }, { 0 } });
		expect_error(at < 8 ? "" : "is missing");
	}
}
END_TEST

START_TEST(the_checksum_settles_a_tie)
{
	print("A;T;H;B", &panel,
	      (struct misprint[]){ { 0x74, 'B', 0xf0 }, { 0x20, 'H', 1 }, { 0 } });
	expect(&panel, 2);
	assert_contains(notes.items[0].text,
			"0x20 the hex column gives 0x24, the binary column gives 0x25; took 0x25");
	assert_contains(notes.items[1].text, "took 0x31");
}
END_TEST

START_TEST(two_columns_outvote_one)
{
	print(layouts[0], &panel, (struct misprint[]){ { 0x26, 'H', 1 }, { 0x4c, 'H', 1 }, { 0 } });
	expect(&panel, 2);
	assert_contains(notes.items[0].text, "two columns and the checksum agree");
	print(layouts[0], &panel, (struct misprint[]){ { 0x26, 'H', 4 }, { 0x26, 'D', 4 }, { 0 } });
	expect(&panel, 1);
}
END_TEST

START_TEST(what_cannot_be_settled_is_refused)
{
	/* One less here and one more there leave the sum as it was. */
	print("A;T;H;B", &panel, (struct misprint[]){ { 0x26, 'H', 1 }, { 0x4c, 'H', 1 }, { 0 } });
	expect_error("several combinations");
	print("A;T;H;B", &panel, (struct misprint[]){ { 0x26, 'H', 2 }, { 0x26, 'B', 4 }, { 0 } });
	expect_error("no combination");
	print("A;T;H", &panel, (struct misprint[]){ { 0x26, 'H', 2 }, { 0 } });
	expect_error("checksum at offset 0x7f is 0x2B, but its other rows call for 0x29");
	print("A;T;H;B", &panel, (struct misprint[]){ { 0x50, '-', 0 }, { 0 } });
	expect_error("offset 0x50 is missing");
}
END_TEST

/* Print the panel with one word for a description, and other text for some rows. */
static void print_plain(const char *layout, const char *const rows[static 128])
{
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		for (const char *column = layout; *column && !rows[at]; column++)
			print_cell(*column, at, panel.data[at]);
		buf_printf(&text, "%s\n", rows[at] ? rows[at] : "");
	}
}

START_TEST(a_description_hides_no_disagreement)
{
	static const char *const names[] = { "Blanking 160", "Blanking 01", "Blanking 1", "a 0 1" };
	char row[64];

	/* The misprints cancel, so both columns satisfy the checksum. */
	panel.data[0x38] = 0x00;
	panel.data[0x39] = 0xa0;
	edid_set_checksum(panel.data);
	snprintf(row, sizeof(row), "38  %-16s01  00000000", names[_i]);
	print_plain("A  row             H  B",
		    (const char *[128]){ [0x38] = row, "39  row             9F  10100000" });
	expect_error("several combinations");
	snprintf(row, sizeof(row), "38  %-16s  1  00", names[_i]);
	print_plain("A  row             D  H",
		    (const char *[128]){ [0x38] = row, "39  row             159  A0" });
	expect_error("several combinations");
}
END_TEST

START_TEST(agreeing_columns_may_fail_the_checksum)
{
	panel.data[0x26] ^= 2;
	print(layouts[_i], &panel, NULL);
	expect(&panel, 1);
	assert_contains(findings_first(&notes, FINDING_WARNING), "call for 0x29");
	print_plain("A;H;B", (const char *[128]){ [0x0c] = "0C;00;" });
	expect_error("only one column vouches for these:\n  line 13");
}
END_TEST

START_TEST(blank_cells_are_named)
{
	print_plain("A  row   H  B", (const char *[128]){ [0x0c] = "0C  row   XX  xxxxxxxx",
							  "0D  row",
							  "0E  row",
							  "0F  row",
							  "10  week",
							  [0x7f] = "7F  sum   XX" });
	expect_error("line 17: offset 0x10\n  line 128: offset 0x7f\nFill in every value column");
	assert_contains(err.text, "--fix-checksum");
}
END_TEST

START_TEST(a_misprinted_address_is_placed)
{
	print(layouts[0], &panel, (struct misprint[]){ { 0x2d, 'A', 1 }, { 0 } });
	expect(&panel, 1);
	assert_contains(findings_first(&notes, FINDING_WARNING), "offset 0x2d");
}
END_TEST

START_TEST(two_tables_need_a_pick)
{
	struct edid_image other;

	support_load("B154SW01V1.hex", &other);
	for (unsigned int pick = 0; pick <= 2; pick += 2) {
		print(layouts[0], &panel, NULL);
		print(layouts[1], &other, NULL);
		ck_assert_int_eq(import(pick), pick ? STATUS_OK : STATUS_INPUT);
	}
	assert_same_image(&got, &other);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
	tcase_add_loop_test(tests, any_layout, 0, ARRAY_SIZE(layouts));
	tcase_add_loop_test(tests, a_lost_row_is_refused, 0, ARRAY_SIZE(layouts));
	tcase_add_test(tests, the_checksum_settles_a_tie);
	tcase_add_test(tests, two_columns_outvote_one);
	tcase_add_test(tests, what_cannot_be_settled_is_refused);
	tcase_add_loop_test(tests, a_description_hides_no_disagreement, 0, 4);
	tcase_add_loop_test(tests, agreeing_columns_may_fail_the_checksum, 0, 6);
	tcase_add_test(tests, blank_cells_are_named);
	tcase_add_test(tests, a_misprinted_address_is_placed);
	tcase_add_test(tests, two_tables_need_a_pick);
}
