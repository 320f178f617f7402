// SPDX-License-Identifier: MIT
/* Datasheet tables as pages set them: rows broken over lines, and parts side by side. */
#include "formats/table-printer.h"

/* Templates with all columns in fixed places. W is a description of a fixed width. */
static const char *const fixed_layouts[] = {
	"  A    W  H    D", " I   A   W   H   B", "A   W H",
	"J  W   N   H",     "A\tT\tH\tD",         "I;T;H;B",
};

static bool is_delimiter(char c)
{
	return c == '\t' || c == ';';
}

/* Print the row with only these of its columns filled in. */
static void print_columns(const char *layout, const char *shown, size_t at, unsigned int byte)
{
	for (const char *column = layout; *column; column++) {
		size_t start = text.size;

		if (*column == 'W') {
			print_cell('T', at, byte);
			add_filled(' ', 26 - (text.size - start));
		} else {
			print_cell(*column, at, byte);
		}
		if (!strchr(shown, *column) && !is_delimiter(*column))
			memset(text.data + start, ' ', text.size - start);
	}
}

#define ADDRESSES "AIJ"
#define VALUES "HDBN"
#define WORDS "WT"
#define ALL ADDRESSES VALUES WORDS

/* The lines of a broken row. */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma): the sets of columns are joined on purpose */
static const char *const breaks[][5] = {
	{ ADDRESSES WORDS, VALUES },
	{ ADDRESSES, WORDS, VALUES WORDS },
	{ ADDRESSES WORDS, WORDS, WORDS, VALUES, WORDS },
	{ ADDRESSES WORDS, "", VALUES },
	{ ADDRESSES "H", "DBN" WORDS },
	{ VALUES, ADDRESSES WORDS },
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

/* Break about one row in seven, and the row at the offset that is given. */
static void print_broken(const char *layout, const struct edid_image *image, size_t surely,
			 const char *const lines[static 5])
{
	buf_add_text(&text, "Address  Field  Value\n");
	for (size_t at = 0; at < image->size; at++) {
		bool broken =
			at == surely || (at >= EDID_HEADER_SIZE && support_random(&seed) % 7 == 0);

		for (size_t i = 0; broken ? i < 5 && lines[i] : !i; i++) {
			print_columns(layout, broken ? lines[i] : ALL, at, image->data[at]);
			buf_add_char(&text, '\n');
		}
	}
}

START_TEST(rows_may_be_broken_over_lines)
{
	static const size_t surely[] = { 0, 1, 2, 3, 4, 6, 7, 127 };
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t n = 0; n < ARRAY_SIZE(surely) * ARRAY_SIZE(breaks); n++) {
		support_random_edid(&seed, 1 + n % 5 / 4, &image);
		print_broken(fixed_layouts[_i], &image, surely[n / ARRAY_SIZE(breaks)],
			     breaks[n % ARRAY_SIZE(breaks)]);
		expect_table(&image, 0);
	}
}
END_TEST

START_TEST(a_broken_row_may_begin_a_page)
{
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		if (at && at % 40 == 0)
			buf_printf(&text, "\n%zu of 99\n\fAddress  Field  Value\n", at);
		for (size_t i = 0; i < (at % 40 ? 1 : 2); i++) {
			add_filled(' ', at / 40 % 2 * 6);
			print_columns(fixed_layouts[_i], at % 40 ? ALL : breaks[0][i], at,
				      panel.data[at]);
			buf_add_char(&text, '\n');
		}
	}
	expect_table(&panel, 0);
}
END_TEST

/* A byte that stands beside no address is taken only if the checksum confirms it. */
START_TEST(values_without_an_address_need_the_checksum)
{
	panel.data[0x50] ^= 1;
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		print_columns(fixed_layouts[0], at == 0x50 ? VALUES : ALL, at, panel.data[at]);
		buf_add_char(&text, '\n');
	}
	expect_error("beside no address:\n  line 81");
}
END_TEST

START_TEST(a_row_without_values_takes_none_from_its_neighbours)
{
	for (size_t at = 0; at < EDID_BLOCK; at++) {
		print_columns(fixed_layouts[_i], at == 0x40 || at == 0x41 ? ADDRESSES WORDS : ALL,
			      at, panel.data[at]);
		buf_add_char(&text, '\n');
		if (at == 0x41)
			print_columns(fixed_layouts[_i], VALUES, at, panel.data[at]);
		buf_add_char(&text, '\n');
	}
	expect_error("offset 0x40");
}
END_TEST

/* Print pages of so many parts, each with so many rows. Each page has an indent of its own. */
static void print_parts(const char *layout, const struct edid_image *image, size_t parts,
			size_t rows, size_t lost)
{
	const char *delimiter = strpbrk(layout, "\t;");

	for (size_t page = 0; page * parts * rows < image->size; page++) {
		buf_printf(&text, "%zu / 30\n\fByte  Field  Value\n", page + 20);
		for (size_t row = 0; row < rows; row++) {
			add_filled(' ', delimiter ? 0 : page * 5);
			for (size_t part = 0; part < parts; part++) {
				size_t at = (page * parts + part) * rows + row;

				if (at < image->size)
					print_columns(layout, at == lost ? "" : ALL, at,
						      image->data[at]);
				add_filled(delimiter ? *delimiter : ' ', delimiter ? 1 : 3);
			}
			buf_add_char(&text, '\n');
		}
	}
}

START_TEST(parts_may_stand_side_by_side)
{
	static const size_t shapes[][2] = { { 2, 64 }, { 2, 32 },  { 3, 43 }, { 4, 32 },
					    { 2, 50 }, { 2, 128 }, { 8, 16 }, { 2, 63 } };
	struct edid_image image;

	seed = (uint64_t)_i;
	for (size_t n = 0; n < 3 * ARRAY_SIZE(shapes); n++) {
		const size_t *shape = shapes[n / 3];

		support_random_edid(&seed, 1 + n % 3 / 2, &image);
		print_parts(fixed_layouts[_i], n % 3 ? &image : &panel, shape[0], shape[1], NO_ROW);
		expect_table(n % 3 ? &image : &panel, 0);
		print_parts(fixed_layouts[_i], &image, shape[0], shape[1], 0x45);
		expect_error("offset 0x45");
	}
}
END_TEST

START_TEST(two_displays_side_by_side_need_a_pick)
{
	struct edid_image other;

	support_load("B101AW06V4.hex", &other);
	for (size_t at = 0; at < EDID_BLOCK; at++)
		buf_printf(&text, "%02zX   %02X   %3u      %02zX   %02X   %3u\n", at,
			   panel.data[at], panel.data[at], at, other.data[at], other.data[at]);
	ck_assert_int_eq(import(0), STATUS_INPUT);
	expect_pick(2, &other);
}
END_TEST

void add_tests(TCase *tests)
{
	int count = ARRAY_SIZE(fixed_layouts);

	harness_add_fixture(tests);
	tcase_add_loop_test(tests, rows_may_be_broken_over_lines, 0, count);
	tcase_add_loop_test(tests, a_row_without_values_takes_none_from_its_neighbours, 0, count);
	tcase_add_loop_test(tests, a_broken_row_may_begin_a_page, 0, count);
	tcase_add_test(tests, values_without_an_address_need_the_checksum);
	tcase_add_loop_test(tests, parts_may_stand_side_by_side, 0, count);
	tcase_add_test(tests, two_displays_side_by_side_need_a_pick);
}
