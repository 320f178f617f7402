// SPDX-License-Identifier: MIT
/*
 * What the tests of the readers share. A test prints an image into text, in the form under test,
 * and then says what importing that text must give.
 */
#ifndef EDIDFLASH_TESTS_FORMATS_HARNESS_H
#define EDIDFLASH_TESTS_FORMATS_HARNESS_H

#include <string.h>

#include "base/alloc.h"
#include "formats/import.h"
#include "support/unit.h"

extern struct edid_image panel; /* B154SW01V8 at the start of each test */
extern struct buf text;

/* The results of import(). */
extern struct edid_image got;
extern struct findings notes;
extern struct error err;

void harness_add_fixture(TCase *tests);

int import(unsigned int pick);

/* These three empty the text for the next case. A note, if given, must be the only one. */
void expect_pick(unsigned int pick, const struct edid_image *image);
void expect(const struct edid_image *image, const char *note);
void expect_error(const char *part);

void add_filled(int byte, size_t size);

/* Print the bytes from one offset up to another, each with a format such as "0x%02x, ". */
void add_bytes(const char *format, const struct edid_image *image, size_t from, size_t to);

/* How a dump is printed. The prefix may hold one conversion, for the row's offset. */
struct layout {
	const char *prefix;
	const char *cell;
	const char *joint;
	const char *suffix;
	size_t word;
	bool swapped;
	bool ascii;
};

enum {
	LAYOUT_PLAIN,
	LAYOUT_HEXDUMP,
	LAYOUT_OD,
	LAYOUT_I2CDUMP = 4,
	LAYOUT_XXD,
	LAYOUT_WORDS,
	LAYOUT_XRANDR = 8,
	LAYOUT_SYSLOG,
	LAYOUT_KERNEL,
	LAYOUT_MARKDOWN = 13,
	LAYOUT_C,
	LAYOUTS = 21,
};

extern const struct layout layouts[LAYOUTS];

#define NO_ROW SIZE_MAX

/* Print rows of so many bytes, but for the one that is lost. */
void print(const struct layout *layout, const struct edid_image *image, size_t width, size_t lost);

#endif
