// SPDX-License-Identifier: MIT
#include "support/unit.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/file.h"

static char *folder;
static char **paths;
static size_t path_count;

void support_read(const char *name, struct buf *out)
{
	char *path = alloc_printf("%s/%s", TEST_DATA, name);
	struct error err;

	ck_assert_msg(!file_read(path, 1 << 20, out, &err), "%s", err.text);
	free(path);
}

void support_load(const char *name, struct edid_image *image)
{
	struct buf text = { 0 };
	char *end;

	support_read(name, &text);
	image->size = 0;
	for (const char *p = buf_text(&text);; p = end) {
		unsigned long byte = strtoul(p, &end, 16);

		if (end == p)
			break;
		image->data[image->size++] = (uint8_t)byte;
	}
	buf_free(&text);
}

/* SplitMix64. */
uint32_t support_random(uint64_t *state)
{
	uint64_t z = *state += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return (uint32_t)(z ^ z >> 31);
}

void support_random_edid(uint64_t *state, size_t blocks, struct edid_image *image)
{
	image->size = blocks * EDID_BLOCK;
	for (size_t i = 0; i < image->size; i++)
		image->data[i] = (uint8_t)support_random(state);
	memcpy(image->data, edid_header, EDID_HEADER_SIZE);
	image->data[EDID_VERSION] = 1;
	image->data[EDID_REVISION] %= 5;
	image->data[EDID_EXTENSIONS] = (uint8_t)(blocks - 1);
	for (size_t at = 0; at < image->size; at += EDID_BLOCK)
		edid_set_checksum(image->data + at);
}

const char *support_path(const char *name)
{
	return *ARRAY_ADD(paths, path_count) = alloc_printf("%s/%s", folder, name);
}

static void make_folder(void)
{
	/* In memory where possible: the tests sync thousands of files. */
	folder = alloc_printf("%s/edidflash-test.XXXXXX",
			      access("/dev/shm", W_OK) ? "/tmp" : "/dev/shm");
	ck_assert_ptr_nonnull(mkdtemp(folder));
}

static int remove_entry(const char *path, const struct stat *st, int type, struct FTW *walk)
{
	(void)st;
	(void)type;
	(void)walk;
	return remove(path);
}

static void remove_folder(void)
{
	nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	free(folder);
	while (path_count)
		free(paths[--path_count]);
}

/* ASan's own strstr() measures the whole text at each call, which makes a search quadratic. */
const char *__asan_default_options(void); // NOLINT: the sanitizer's name

const char *__asan_default_options(void) // NOLINT: the sanitizer's name
{
	return "intercept_strstr=0";
}

int main(void)
{
	Suite *suite = suite_create("edidflash");
	TCase *tests = tcase_create("unit");
	SRunner *runner = srunner_create(suite);
	int failed;

	tcase_set_timeout(tests, 300);
	tcase_add_checked_fixture(tests, make_folder, remove_folder);
	add_tests(tests);
	suite_add_tcase(suite, tests);
	srunner_set_tap(runner, "-");
	srunner_run_all(runner, CK_SILENT);
	failed = srunner_ntests_failed(runner);
	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
