// SPDX-License-Identifier: MIT
/* Datasheet tables: their columns, and the vote on each byte. */
#include <stdio.h>

#include "formats/table-printer.h"

static void set_up(void)
{
	support_load("B101AW06V4.hex", &panel);
}

START_TEST(any_layout)
{
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t n = 0; n < 20; n++) {
		support_random_edid(&seed, 1 + n % 2, &image);
		print_table(table_layouts[_i], &image, NULL);
		expect_table(&image, 0);
	}
}
END_TEST

START_TEST(a_lost_row_is_refused)
{
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t at = 0; at < 2 * EDID_BLOCK; at += at < 8 ? 1 : 13) {
		support_random_edid(&seed, 2, &image);
		print_table(table_layouts[_i], &image,
			    (struct misprint[]){ { at, '-', 0 }, { 0 } });
		expect_error(at < 8 ? "" : "is missing");
	}
}
END_TEST

START_TEST(the_checksum_settles_a_tie)
{
	print_table("A;T;H;B", &panel,
		    (struct misprint[]){ { 0x74, 'B', 0xf0 }, { 0x20, 'H', 1 }, { 0 } });
	expect_table(&panel, 2);
	assert_contains(notes.items[0].text,
			"0x20 the hex column gives 0x24, the binary column gives 0x25; took 0x25");
	assert_contains(notes.items[1].text, "took 0x31");
}
END_TEST

START_TEST(two_columns_outvote_one)
{
	print_table(table_layouts[0], &panel,
		    (struct misprint[]){ { 0x26, 'H', 1 }, { 0x4c, 'H', 1 }, { 0 } });
	expect_table(&panel, 2);
	assert_contains(notes.items[0].text, "two columns and the checksum agree");
	print_table(table_layouts[0], &panel,
		    (struct misprint[]){ { 0x26, 'H', 4 }, { 0x26, 'D', 4 }, { 0 } });
	expect_table(&panel, 1);
}
END_TEST

START_TEST(what_cannot_be_settled_is_refused)
{
	/* One less here and one more there leave the sum as it was. */
	print_table("A;T;H;B", &panel,
		    (struct misprint[]){ { 0x26, 'H', 1 }, { 0x4c, 'H', 1 }, { 0 } });
	expect_error("several combinations");
	print_table("A;T;H;B", &panel,
		    (struct misprint[]){ { 0x26, 'H', 2 }, { 0x26, 'B', 4 }, { 0 } });
	expect_error("no combination");
	print_table("A;T;H", &panel, (struct misprint[]){ { 0x26, 'H', 2 }, { 0 } });
	expect_error("checksum at offset 0x7f is 0x2B, but its other rows call for 0x29");
	print_table("A;T;H;B", &panel, (struct misprint[]){ { 0x50, '-', 0 }, { 0 } });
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
	print_table(table_layouts[_i], &panel, NULL);
	expect_table(&panel, 1);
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
	print_table(table_layouts[0], &panel, (struct misprint[]){ { 0x2d, 'A', 1 }, { 0 } });
	expect_table(&panel, 1);
	assert_contains(findings_first(&notes, FINDING_WARNING), "offset 0x2d");
}
END_TEST

START_TEST(two_tables_need_a_pick)
{
	struct edid_image other;

	support_load("B154SW01V1.hex", &other);
	for (unsigned int pick = 0; pick <= 2; pick += 2) {
		print_table(table_layouts[0], &panel, NULL);
		print_table(table_layouts[1], &other, NULL);
		ck_assert_int_eq(import(pick), pick ? STATUS_OK : STATUS_INPUT);
		buf_clear(&text);
	}
	assert_same_image(&got, &other);
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_checked_fixture(tests, set_up, NULL);
	tcase_add_loop_test(tests, any_layout, 0, TABLE_LAYOUTS);
	tcase_add_loop_test(tests, a_lost_row_is_refused, 0, TABLE_LAYOUTS);
	tcase_add_test(tests, the_checksum_settles_a_tie);
	tcase_add_test(tests, two_columns_outvote_one);
	tcase_add_test(tests, what_cannot_be_settled_is_refused);
	tcase_add_loop_test(tests, a_description_hides_no_disagreement, 0, 4);
	tcase_add_loop_test(tests, agreeing_columns_may_fail_the_checksum, 0, 6);
	tcase_add_test(tests, blank_cells_are_named);
	tcase_add_test(tests, a_misprinted_address_is_placed);
	tcase_add_test(tests, two_tables_need_a_pick);
}
