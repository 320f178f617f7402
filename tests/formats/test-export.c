// SPDX-License-Identifier: MIT
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "formats/export.h"
#include "formats/import.h"
#include "support/unit.h"

static const struct {
	void (*write)(const struct edid_image *, struct buf *);
	const char *start;
	const char *end;
} writers[] = {
	{ export_hex, "00 ff ff ff ff ff ff 00 06 af 74 72 00 00 00 00\n01 11 ", " 0a 00 34\n" },
	{ export_ihex, ":1000000000FFFFFFFFFFFF0006AF7472000000005B\n:10001000",
	  "\n:00000001FF\n" },
	{ export_c, "const unsigned char edid[128] = {\n\t0x00, 0xff, ", " 0x00, 0x34,\n};\n" },
};

START_TEST(layout)
{
	struct edid_image image;
	struct buf text = { 0 };

	support_load("B154EW07V2.hex", &image);
	writers[_i].write(&image, &text);
	ck_assert_msg(text_starts(text.data, writers[_i].start), "%s", text.data);
	ck_assert_str_eq(text.data + text.size - strlen(writers[_i].end), writers[_i].end);
	buf_free(&text);
}
END_TEST

START_TEST(reads_back)
{
	static const size_t sizes[] = { 1, 2, 3, 4, 256 };
	struct edid_image image;
	struct edid_image again;
	struct buf text = { 0 };
	uint64_t seed = 1;
	struct error err;

	for (size_t n = 0; n < 10 * ARRAY_SIZE(sizes); n++) {
		support_random_edid(&seed, sizes[n % ARRAY_SIZE(sizes)], &image);
		/* A backup of a damaged chip must come back as it is, too. */
		if (n % 2)
			image.data[support_random(&seed) % EDID_VERSION] ^= 0x41;
		buf_clear(&text);
		writers[_i].write(&image, &text);
		ck_assert_msg(!import_edid(text.data, text.size, 0, &again, NULL, &err), "%s",
			      err.text);
		assert_same_image(&image, &again);
	}
	buf_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, layout, 0, ARRAY_SIZE(writers));
	tcase_add_loop_test(tests, reads_back, 0, ARRAY_SIZE(writers));
}
