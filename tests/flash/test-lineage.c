// SPDX-License-Identifier: MIT
/* Lineage as a pure function: rows and a chip's bytes in, a verdict out. */
#include <string.h>

#include "store/originals/lineage.h"
#include "support/unit.h"

static struct edid_image a, b, c, chip;

static void load(void)
{
	support_load("B154EW07V2.hex", &a);
	support_load("B101AW06V4.hex", &b);
	support_load("B154SW01V1.hex", &c);
}

static struct lineage_row row(int64_t id, enum ledger_effect effect, const struct edid_image *from,
			      const struct edid_image *to)
{
	struct ledger_bytes before = { from->data, from->size };

	return (struct lineage_row){ .id = id,
				     .effect = effect,
				     .open = effect == EFFECT_PARTIAL,
				     .same_bus = true,
				     .before = before,
				     .original = before,
				     .target = { to->data, to->size } };
}

/* The chip as a write leaves it after so many bytes. */
static void mix(const struct edid_image *from, const struct edid_image *to, size_t size)
{
	edid_image_copy(&chip, from);
	memcpy(chip.data, to->data, size);
}

static void assert_verdict(struct lineage lineage, enum lineage_verdict verdict, int64_t likeliest)
{
	ck_assert_int_eq(lineage.verdict, verdict);
	ck_assert_int_eq(lineage.count ? lineage.candidates[0]->id : 0, likeliest);
}

START_TEST(twins_that_were_interrupted_alike_are_told_apart_by_barcode_then_bus)
{
	struct lineage_row rows[2];
	struct edid_image twin;

	load();
	edid_image_copy(&twin, &a);
	twin.data[EDID_SERIAL]++;
	twin.data[EDID_SERIAL + 1]--;
	rows[0] = row(2, EFFECT_PARTIAL, &twin, &b);
	rows[1] = row(1, EFFECT_PARTIAL, &a, &b);
	mix(&a, &b, 64);
	assert_verdict(lineage_of(rows, 2, &chip), LINEAGE_CANNOT_TELL, 2);
	rows[0].same_bus = false;
	assert_verdict(lineage_of(rows, 2, &chip), LINEAGE_RESUMES, 1);
	rows[0].same_barcode = true;
	assert_verdict(lineage_of(rows, 2, &chip), LINEAGE_RESUMES, 2);
}
END_TEST

START_TEST(only_a_row_with_an_effect_takes_another_over)
{
	struct lineage_row rows[2];

	load();
	mix(&a, &b, 64);
	rows[0] = row(2, EFFECT_NONE, &chip, &c);
	rows[0].resumes = 1;
	rows[1] = row(1, EFFECT_PARTIAL, &a, &b);
	assert_verdict(lineage_of(rows, 2, &chip), LINEAGE_RESUMES, 1);
	rows[0].effect = EFFECT_COMPLETE;
	assert_verdict(lineage_of(rows, 2, &chip), LINEAGE_CANNOT_TELL, 1);
}
END_TEST

START_TEST(a_torn_page_is_only_perhaps_leavings_and_more_damage_is_none)
{
	struct lineage_row open;

	load();
	open = row(1, EFFECT_PARTIAL, &a, &b);
	mix(&a, &b, 56);
	memset(chip.data + 56, 0xa5, 8);
	assert_verdict(lineage_of(&open, 1, &chip), LINEAGE_CANNOT_TELL, 1);
	chip.data[20] = 0xa5;
	assert_verdict(lineage_of(&open, 1, &chip), LINEAGE_FRESH, 0);
	mix(&a, &b, 127);
	chip.data[EDID_CHECKSUM] = 0xff;
	assert_verdict(lineage_of(&open, 1, &chip), LINEAGE_RESUMES, 1);
}
END_TEST

START_TEST(bytes_that_a_later_write_replaced_belong_to_another_panel_if_they_return)
{
	struct lineage_row rows[2];

	load();
	rows[0] = row(2, EFFECT_COMPLETE, &b, &c);
	rows[1] = row(1, EFFECT_COMPLETE, &a, &b);
	assert_verdict(lineage_of_restore(rows, 2, &c), LINEAGE_RESUMES, 2);
	assert_verdict(lineage_of_restore(rows, 2, &b), LINEAGE_CANNOT_TELL, 1);
	rows[0].effect = EFFECT_NONE;
	assert_verdict(lineage_of_restore(rows, 2, &b), LINEAGE_RESUMES, 1);
	ck_assert_mem_eq(lineage_of_restore(rows, 2, &b).undo.data, a.data, EDID_BLOCK);
	rows[1].same_bus = rows[0].same_bus = false;
	assert_verdict(lineage_of_restore(rows, 2, &b), LINEAGE_FRESH, 0);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, twins_that_were_interrupted_alike_are_told_apart_by_barcode_then_bus);
	tcase_add_test(tests, only_a_row_with_an_effect_takes_another_over);
	tcase_add_test(tests, a_torn_page_is_only_perhaps_leavings_and_more_damage_is_none);
	tcase_add_test(tests,
		       bytes_that_a_later_write_replaced_belong_to_another_panel_if_they_return);
}
