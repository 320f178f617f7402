// SPDX-License-Identifier: MIT
/* Any image survives a trip through a definition, and an edit changes only what it names. */
#include <stdlib.h>

#include "edid/diff.h"
#include "edid/edit.h"
#include "edid/split.h"
#include "edid/values.h"
#include "panel/panel.h"
#include "support/unit.h"

/*
 * Random bytes seldom make a structure, so half the images are real ones with a few bytes changed.
 */
static void make_image(uint64_t *seed, struct edid_image *image)
{
	static const char *const fixtures[] = { "four-blocks.hex", "descriptors-v1.hex",
						"B156HAT01.0.hex" };
	static const uint8_t tags[] = { 0x02, 0x70, 0x10, 0xf0 };

	if (support_random(seed) % 2) {
		support_load(fixtures[support_random(seed) % ARRAY_SIZE(fixtures)], image);
		for (uint32_t n = support_random(seed) % 12; n; n--)
			image->data[8 + support_random(seed) % (image->size - 8)] =
				(uint8_t)support_random(seed);
	} else {
		support_random_edid(seed, 1 + support_random(seed) % 3, image);
		for (size_t at = EDID_DESCRIPTORS; at < EDID_EXTENSIONS;
		     at += EDID_DESCRIPTOR_SIZE) {
			memset(image->data + at, 0, support_random(seed) % 4);
			image->data[at + 3] |= 0xf0;
		}
		for (size_t at = EDID_BLOCK; at < image->size; at += EDID_BLOCK)
			image->data[at] = tags[support_random(seed) % ARRAY_SIZE(tags)];
	}
	for (size_t at = 0; at < image->size; at += EDID_BLOCK)
		edid_set_checksum(image->data + at);
}

START_TEST(any_image_goes_through_a_definition)
{
	uint64_t seed = 1;

	for (int n = 0; n < 3000; n++) {
		struct panel panel = { 0 };
		struct panel again = { 0 };
		struct buf text = { 0 };
		struct error err;

		make_image(&seed, &panel.image);
		panel_format(&panel, &text);
		ck_assert_msg(!panel_parse("made", text.data, text.size, &again, &err),
			      "image %d: %s", n, err.text);
		assert_same_image(&again.image, &panel.image);
		panel_free(&again);
		buf_free(&text);
	}
}
END_TEST

START_TEST(any_changed_byte_shows_in_the_diff)
{
	uint64_t seed = 2;

	for (int n = 0; n < 1500; n++) {
		struct edid_changes changes;
		struct edid_image a;
		struct edid_image b;
		size_t at;

		make_image(&seed, &a);
		edid_image_copy(&b, &a);
		edid_diff(&a, &b, &changes);
		ck_assert_uint_eq(changes.count, 0);
		at = support_random(&seed) % b.size;
		b.data[at] ^= 1 << support_random(&seed) % 8;
		if (at % EDID_BLOCK != EDID_CHECKSUM)
			edid_set_checksum(b.data + at - at % EDID_BLOCK);
		edid_diff(&a, &b, &changes);
		ck_assert_msg(changes.count, "image %d, byte %zu", n, at);
		edid_changes_free(&changes);
	}
}
END_TEST

static void set_again(void *image, const struct edid_part *part, const struct edid_field *field,
		      const char *key, const char *value)
{
	char *path = alloc_printf("%s.%s", part->name, key);
	struct error err;

	(void)field;
	ck_assert_msg(!edid_set(image, path, value, NULL, &err), "%s: %s", path, err.text);
	free(path);
}

START_TEST(setting_each_key_to_its_own_value_changes_nothing)
{
	uint64_t seed = 3;

	for (int n = 0; n < 100; n++) {
		struct edid_parts parts;
		struct edid_image image;
		struct edid_image copy;

		make_image(&seed, &image);
		image.data[image.size - 1] ^= n % 2; /* damage stays, too */
		edid_image_copy(&copy, &image);
		edid_split(&image, &parts);
		for (size_t i = 0; i < parts.count; i++)
			edid_part_values(&parts.items[i], EDID_VALUES_ALL, set_again, &copy);
		assert_same_image(&copy, &image);
		free(parts.items);
	}
}
END_TEST

/* Positions from E-EDID 1.4, tables 3.4, 3.16 and 3.21. */
START_TEST(an_edit_touches_only_its_bits)
{
	static const struct {
		const char *assignment;
		size_t at[2];
		uint8_t value[2];
	} cases[] = {
		{ "vendor=LEN", { 0x08, 0x09 }, { 0x30, 0xae } },
		{ "product=0x40A0", { 0x0a, 0x0b }, { 0xa0, 0x40 } },
		{ "green-y=0.75", { 0x19, 0x1e }, { 0x64, 0xc0 } },
		{ "h-sync-width=1023", { 0x3f, 0x41 }, { 0xff, 0x30 } },
		{ "v-active=1200", { 0x3b, 0x3d }, { 0xb0, 0x40 } },
		{ "standard-2=1920x1080@60", { 0x28, 0x29 }, { 0xd1, 0xc0 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct edid_image expected;
		struct edid_image image;
		struct error err;

		support_load("B154EW07V2.hex", &image);
		edid_image_copy(&expected, &image);
		expected.data[cases[i].at[0]] = cases[i].value[0];
		expected.data[cases[i].at[1]] = cases[i].value[1];
		edid_set_checksum(expected.data);
		ck_assert_int_eq(edid_assign(&image, cases[i].assignment, NULL, &err), 0);
		assert_same_image(&image, &expected);
	}
}
END_TEST

START_TEST(a_value_that_does_not_fit_changes_nothing)
{
	static const char *const cases[][2] = {
		{ "serial=4294967296", "0 to 4294967295" },
		{ "serial=-1", "0 to" },
		{ "serial=1e3", "not a number" },
		{ "week=55", "0 to 54" },
		{ "year=1989", "1990 to 2245" },
		{ "year=", "not a number" },
		{ "red-x=1", "0.0000 to 0.9990" },
		{ "version=1.4.1", "2 numbers" },
		{ "vendor=ABCD", "three letters" },
		{ "vendor=A1C", "three letters" },
		{ "name=\"\\q\"", "backslash" },
		{ "standard-1=1366x768@60", "steps of 8" },
		{ "standard-1=1280x700@60", "aspect" },
		{ "established=1x1@1", "choose from" },
		{ "descriptor-1.clock=0", "0.01 to 655.35" },
		{ "descriptor-1.serrations=yes", "no key" },
		{ "descriptor-9.clock=1", "no section" },
		{ "descriptor-2.spare=ff", "it takes 18" },
		{ "codes=65*", "video code" },
		{ "codes=1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 1 2 3 4 5",
		  "0 to 31" },
		{ "physical-address=1.0.0.16", "0 to 15" },
		{ "extension-1.block-1.data=0", "pairs of hex" },
		{ "extension-1.type=displayid", "only a descriptor" },
		{ "extension-3.block-1.timing-1.data=00", "it takes 0" },
	};
	struct edid_image original;

	support_load("four-blocks.hex", &original);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct edid_image image;
		struct error err;

		edid_image_copy(&image, &original);
		ck_assert_msg(edid_assign(&image, cases[i][0], NULL, &err) == STATUS_INPUT, "%s",
			      cases[i][0]);
		assert_contains(err.text, cases[i][1]);
		assert_same_image(&image, &original);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, any_image_goes_through_a_definition);
	tcase_add_test(tests, any_changed_byte_shows_in_the_diff);
	tcase_add_test(tests, setting_each_key_to_its_own_value_changes_nothing);
	tcase_add_test(tests, an_edit_touches_only_its_bits);
	tcase_add_test(tests, a_value_that_does_not_fit_changes_nothing);
}
