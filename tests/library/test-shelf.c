// SPDX-License-Identifier: MIT
/* A shelf may be another user's, so nothing in its bytes may lead a reader outside it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "library/learn/update.h"
#include "library/search.h"
#include "support/unit.h"

static void learn(const char *folder, const char *const names[], size_t count)
{
	struct edid_image image;
	struct update *update;
	struct error err;

	ck_assert_int_eq(update_open(folder, &update, &err), 0);
	for (size_t i = 0; i < count; i++) {
		support_load(names[i], &image);
		update_add(update, &image, names[i], "file");
	}
	ck_assert_int_eq(update_commit(update, &err), 0);
	update_close(update);
}

/* Use the shelf in every way, and return how many images answer to "TST" or "AUO". */
static size_t use(const char *folder)
{
	struct catalogue no_definitions = { 0 };
	struct library *library = library_open(folder, &no_definitions, NULL);
	struct update *update;
	struct error err;
	size_t count = 0;

	for (int i = 0; i < 2; i++) {
		struct search_hits hits;
		struct buf text = { 0 };

		search_library(library, i ? "TST" : "AUO", SEARCH_PIECE, &hits);
		for (size_t hit = 0; hit < hits.count; hit++)
			known_add_origin(&hits.items[hit].known, &text);
		count += hits.count;
		buf_free(&text);
		free(hits.items);
	}
	library_close(library);
	if (!update_open(folder, &update, &err))
		update_keep(update, NULL);
	update_close(update);
	return count;
}

START_TEST(no_damaged_byte_makes_it_give_more_than_it_held)
{
	static const char *const names[] = { "monitor.hex", "B154EW07V2.hex" };
	char *folder = strdup(support_path("state"));
	char *path = strdup(support_path("state/" SHELF_FILE));
	struct buf bytes = { 0 };
	struct error err;

	setenv("EDIDFLASH_LIBRARY_PATH", "", 1);
	learn(folder, names, 2);
	ck_assert_uint_eq(use(folder), 2);
	ck_assert_int_eq(file_read(path, 1 << 20, &bytes, &err), 0);
	for (size_t at = 0; at < bytes.size; at++) {
		FILE *file = fopen(path, "r+be");

		ck_assert_ptr_nonnull(file);
		bytes.data[at] ^= 0x7f;
		fwrite(bytes.data, 1, bytes.size, file);
		fclose(file);
		ck_assert_uint_le(use(folder), 2);
		bytes.data[at] ^= 0x7f;
	}
	buf_free(&bytes);
	free(folder);
	free(path);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, no_damaged_byte_makes_it_give_more_than_it_held);
}
