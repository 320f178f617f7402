// SPDX-License-Identifier: MIT
/* What the unit tests share. Each test file defines add_tests(); unit.c has main(). */
#ifndef EDIDFLASH_TESTS_UNIT_SUPPORT_H
#define EDIDFLASH_TESTS_UNIT_SUPPORT_H

#include <check.h>
#include <stdint.h>

#include "base/buf.h"
#include "edid/image.h"

void add_tests(TCase *tests);

/* Append a file under tests/data/. */
void support_read(const char *name, struct buf *out);

/*
 * Load plain hex from under tests/data/, such as "B101AW06V4.hex", without the product's readers.
 */
void support_load(const char *name, struct edid_image *image);

/* A seeded generator: the same state gives the same numbers everywhere. */
uint32_t support_random(uint64_t *state);

/* A random image with a right header, version, extension count and checksums. */
void support_random_edid(uint64_t *state, size_t blocks, struct edid_image *image);

/* A path in a folder that is new for each test and removed after it. */
const char *support_path(const char *name);

#define assert_same_image(a, b)                                                                    \
	do {                                                                                       \
		ck_assert_uint_eq((a)->size, (b)->size);                                           \
		ck_assert_mem_eq((a)->data, (b)->data, (a)->size);                                 \
	} while (0)

#define assert_contains(text, part)                                                                \
	ck_assert_msg(strstr(text, part), "no \"%s\" in \"%s\"", part, text)

#endif
