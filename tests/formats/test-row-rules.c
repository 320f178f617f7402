// SPDX-License-Identifier: MIT
/*
 * Each rule of the hex dump reader has a fixture that is read rightly with all the rules, and
 * wrongly without that one. The linker's --wrap lets this file switch a rule off.
 */
#include <stdlib.h>

#include "formats/harness.h"
#include "formats/hexdump/row-rules.h"

/*
 * In a text, <FROM-TO> stands for the bytes at those hex offsets of a two-block EDID. They are
 * printed as "ab ", or after <x as "0xab, ", in rows of 16 that each begin with the line's prefix;
 * "@" in the prefix is the row's offset, and "~" its offset within the block.
 */
static const struct fixture {
	const char *rule;
	const char *text;
	const char *error; /* a part of the message; NULL if the text gives the EDID */
} fixtures[] = {
	{ "ruler",
	  "   00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f\n   <0-80>\n"
	  "   00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f\n   <80-100>\n",
	  NULL },
	{ "another header", "<0-40>\nOnce more:\n<0-100>\n", NULL },
	{ "commented out", "<x0-40>\n// <x40-50>\n<x50-100>\n", "16 bytes short" },
	{ "below a lone number", "Name (EDID, Buffer (0x80)\n<x0-100>\n", NULL },
	{ "next offset", "@: <0-40>\n> @: <40-100>\n", NULL },
	{ "block counted anew", "~: <0-100>\n", NULL },
	{ "offset jumps", "@: <0-50>\n@: <60-100>\n", "offset 0x50 is missing" },
	{ "lacks an offset", "@: <0-40>\n    <a0-b0>\n@: <40-100>\n", NULL },
	{ "after a whole EDID", "<0-100>\nGUID\n<10-20>\n", NULL },
	{ "marked bytes", "<x0-40>\nFIELD(timing)\n<x40-45>\nFIELD(size)\n<x45-100>\n", NULL },
	{ "prose", "<0-40>\nbe patient\n<40-100>\n", NULL },
	{ "extension", "base: <0-80>\nAnd its extension:\n<80-100>\n", NULL },
	{ "after other text", "<0-40>\nIts GUID is\n<a0-a8>\n<40-100>\n", NULL },
	{ "below a scrap", "12 34\n<0-100>\n", NULL },
	{ "same lead", "a: <0-8>\nbb: <8-12>\nccc: <12-17>\ndddd: <17-100>\n", NULL },
	{ "same width", "[ 9.9] <0-40>\n[10.0] drm: <40-100>\n", NULL },
	{ "same column",
	  "header:      <0-8>\nvendor:      <8-12>\nthe version: <12-14>\nthe rest:    <14-100>\n",
	  NULL },
	{ "second row", "edid = [ <0-a>\n<a-100> ]\n", NULL },
};

static const char *switched_off;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
__typeof__(row_rules_find) __real_row_rules_find, __wrap_row_rules_find;

const struct row_rule *__wrap_row_rules_find(const struct row_rule *from,
					     const struct row_offer *offer)
{
	const struct row_rule *rule = __real_row_rules_find(from, offer);

	return rule->name && rule->name == switched_off ? __real_row_rules_find(rule + 1, offer)
							: rule;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Print the line at p, and return the next. */
static const char *print_line(const char *p, const struct edid_image *image)
{
	const char *end = strchr(p, '\n') + 1;
	const char *open = memchr(p, '<', (size_t)(end - p));
	char *rest;
	size_t from;
	size_t to;

	if (!open) {
		buf_add(&text, p, (size_t)(end - p));
		return end;
	}
	from = strtoul(open + 1 + (open[1] == 'x'), &rest, 16);
	to = strtoul(rest + 1, &rest, 16);
	for (size_t at = from; at < to; at += 16) {
		buf_add_text(&text, at > from ? "\n" : "");
		for (const char *c = p; c < open; c++)
			if (*c == '@' || *c == '~')
				buf_printf(&text, "%04zx", *c == '@' ? at : at % EDID_BLOCK);
			else
				buf_add_char(&text, *c);
		add_bytes(open[1] == 'x' ? "0x%02x, " : "%02x ", image, at,
			  at + 16 < to ? at + 16 : to);
	}
	buf_add(&text, rest + 1, (size_t)(end - rest - 1));
	return end;
}

static bool is_read_rightly(const struct fixture *fixture, const struct edid_image *image)
{
	if (import(0))
		return fixture->error && strstr(err.text, fixture->error);
	return !fixture->error && edid_image_equal(&got, image);
}

START_TEST(each_rule_is_needed)
{
	const struct fixture *fixture = &fixtures[_i];
	struct edid_image image;

	ck_assert_str_eq(row_rules[_i].name, fixture->rule);
	support_load("monitor.hex", &image);
	/* These two matter only where no whole header shows the dump's start. */
	if (!strncmp(fixture->rule, "below ", 6))
		memcpy(image.data, "\x00\x82\x83\x84", 4);
	for (const char *p = fixture->text; *p;)
		p = print_line(p, &image);
	switched_off = NULL;
	ck_assert_msg(is_read_rightly(fixture, &image), "\"%s\" is misread: %s", fixture->rule,
		      err.text);
	switched_off = row_rules[_i].name;
	ck_assert_msg(!is_read_rightly(fixture, &image), "\"%s\" is not needed", fixture->rule);
}
END_TEST

START_TEST(each_rule_has_a_fixture)
{
	ck_assert_ptr_null(row_rules[ARRAY_SIZE(fixtures)].name);
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, each_rule_is_needed, 0, ARRAY_SIZE(fixtures));
	tcase_add_test(tests, each_rule_has_a_fixture);
}
