// SPDX-License-Identifier: MIT
/* The INI reader: comments by the kind of value, and what it hands to inih. */
#include <ini.h>
#include <string.h>

#include "base/alloc.h"
#include "base/inifile.h"
#include "support/unit.h"

static ini_reader real_reader;

/* From r59 on, inih takes a line that fills its buffer without a line end as an error. */
static char *strict_reader(char *line, int size, void *stream)
{
	if (!real_reader(line, size, stream))
		return NULL;
	ck_assert_int_lt(strlen(line), size - 1);
	return line;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
__typeof__(ini_parse_stream) __real_ini_parse_stream, __wrap_ini_parse_stream;

int __wrap_ini_parse_stream(ini_reader reader, void *stream, ini_handler handler, void *user)
{
	real_reader = reader;
	return __real_ini_parse_stream(strict_reader, stream, handler, user);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

START_TEST(a_line_may_have_any_length)
{
	for (int length = 180; length < 420; length++) {
		struct buf text = { 0 };
		struct inifile file;
		struct error err;

		buf_printf(&text, "[a] ; %0*d\nkey = %0*d\nnext = 1\n", length, 0, length, 0);
		ck_assert_int_eq(inifile_parse("f", text.data, text.size, &file, &err), 0);
		ck_assert_int_eq(strlen(inifile_entry(file.sections, "key")->value), length);
		ck_assert_int_eq(inifile_entry(file.sections, "next")->line, 3);
		inifile_free(&file);
		buf_free(&text);
	}
}
END_TEST

/* A value as it is written, and then as a word, a path, a label and a text. */
static const char *const values[][5] = {
	{ "2009  # checked", "2009", "2009", "2009", "2009  # checked" },
	{ "2009 # checked", "2009", "2009", "2009 # checked", "2009 # checked" },
	{ "rack #2/log", "rack", "rack #2/log", "rack #2/log", "rack #2/log" },
	{ "a#b ; c # d", "a", "a#b", "a#b", "a#b" },
	{ "\"2009\"", "2009", "\"2009\"", "\"2009\"", "\"2009\"" },
	{ "'2009' #", "2009", "'2009'", "'2009' #", "'2009' #" },
	{ "\"a # b\" # \"c\"", "a # b", "\"a # b\"", "\"a # b\"", "\"a # b\"" },
	{ "\"a\\\" # b\"", "\"a\\\" # b\"", "\"a\\\" # b\"", "\"a\\\" # b\"", "\"a\\\" # b\"" },
	{ "\"a b\" #2", "a b", "\"a b\"", "\"a b\"", "\"a b\" #2" },
	{ "# none", "", "", "", "# none" },
};

static enum inifile_kind kind_by_key(const char *section, const struct inifile_entry *entry)
{
	(void)section;
	return (enum inifile_kind)(entry->key[0] - '0');
}

START_TEST(a_hash_depends_on_the_kind)
{
	struct buf text = { 0 };
	struct inifile file;
	struct error err;

	buf_add_text(&text, "[a]  # a heading's comment\n");
	for (int kind = INIFILE_WORD; kind <= INIFILE_TEXT; kind++)
		buf_printf(&text, "%d = %s\n", kind, values[_i][0]);
	ck_assert_int_eq(inifile_parse("f", text.data, text.size, &file, &err), 0);
	inifile_tidy(&file, kind_by_key);
	for (int kind = INIFILE_WORD; kind <= INIFILE_TEXT; kind++)
		ck_assert_str_eq(file.sections->entries[kind].value, values[_i][1 + kind]);
	inifile_free(&file);
	buf_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_line_may_have_any_length);
	tcase_add_loop_test(tests, a_hash_depends_on_the_kind, 0, ARRAY_SIZE(values));
}
