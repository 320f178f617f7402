// SPDX-License-Identifier: MIT
/* The limits that pdftotext runs under, shown with scripts that stand in for it. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"
#include "formats/datasheet/pdf.h"
#include "formats/import.h"
#include "support/unit.h"

#define PDF PDF_MAGIC "1.4\n"

static struct buf text;
static struct error err;

/* The folder is in /tmp, because the one for tests may not allow programs. */
static int run_script(const char *commands, unsigned int seconds)
{
	char folder[] = "/tmp/edidflash-pdf.XXXXXX";
	char *script = alloc_printf("#!/bin/sh\n%s\n", commands);
	char *path;
	int status;

	ck_assert_ptr_nonnull(mkdtemp(folder));
	path = alloc_printf("%s/pdftotext", folder);
	ck_assert_int_eq(file_replace(path, script, strlen(script), &err), 0);
	ck_assert_int_eq(chmod(folder, 0755) | chmod(path, 0755) | setenv("PATH", folder, 1), 0);
	buf_clear(&text);
	status = pdf_to_text(PDF, strlen(PDF), seconds, &text, &err);
	ck_assert_int_eq(unlink(path) | rmdir(folder), 0);
	free(path);
	free(script);
	return status;
}

START_TEST(it_gets_the_document_and_nothing_else)
{
	ck_assert_int_eq(setenv("SECRET", "1", 1), 0);
	ck_assert_int_eq(dup2(STDERR_FILENO, 9), 9);
	ck_assert_int_eq(run_script("cat; echo \"$SECRET\"; echo >&9", PDF_MAX_SECONDS),
			 STATUS_INPUT);
	ck_assert_str_eq(text.data, PDF "\n");
}
END_TEST

START_TEST(it_does_not_run_as_root)
{
	bool may_drop = !getuid() && !seteuid(65534) && !seteuid(0);

	ck_assert_int_eq(run_script("id -u", PDF_MAX_SECONDS), STATUS_OK);
	ck_assert_uint_eq(strtoul(text.data, NULL, 10), may_drop ? 65534 : getuid());
}
END_TEST

START_TEST(its_time_and_output_are_limited)
{
	ck_assert_int_eq(run_script("sleep 60", 1), STATUS_INPUT);
	assert_contains(err.text, "did not finish this PDF in 1 s");
	ck_assert_int_eq(run_script("yes", PDF_MAX_SECONDS), STATUS_INPUT);
	assert_contains(err.text, "more than 16 MiB of text");
	ck_assert_int_eq(run_script("kill -SEGV $$", PDF_MAX_SECONDS), STATUS_INPUT);
	assert_contains(err.text, "ended by signal 11");
}
END_TEST

START_TEST(work_in_bulk_starts_no_program)
{
	struct edid_image image;

	ck_assert_int_eq(import_dump(PDF, strlen(PDF), 0, &image, NULL, &err), STATUS_INPUT);
	assert_contains(err.text, "this is a PDF: give it by itself");
}
END_TEST

static void tear_down(void)
{
	buf_free(&text);
}

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, tear_down);
	tcase_add_test(tests, it_gets_the_document_and_nothing_else);
	tcase_add_test(tests, it_does_not_run_as_root);
	tcase_add_test(tests, its_time_and_output_are_limited);
	tcase_add_test(tests, work_in_bulk_starts_no_program);
}
