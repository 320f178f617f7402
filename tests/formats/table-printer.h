// SPDX-License-Identifier: MIT
/* Print an image as a datasheet's table, with page breaks and descriptions that hold numbers. */
#ifndef EDIDFLASH_TESTS_FORMATS_TABLE_PRINTER_H
#define EDIDFLASH_TESTS_FORMATS_TABLE_PRINTER_H

#include "formats/harness.h"

#define TABLE_LAYOUTS 12

/*
 * A row's template. Addresses: A hex, I decimal, J decimal from 1, R hex within the block.
 * Values: H hex, U hex without a leading zero, D decimal, B binary, N binary in nibbles.
 * T is a description, P one padded to the page's width, and S a section's name.
 */
extern const char *const table_layouts[TABLE_LAYOUTS];

/* A misprint: in the row at this offset, the column shows the byte with these bits flipped. */
struct misprint {
	size_t at;
	char column;
	uint8_t flip;
};

/* It chooses the descriptions. */
extern uint64_t seed;

/* Print one letter of a template. */
void print_cell(char column, size_t at, unsigned int byte);

/* The misprints end with a zeroed one. The column '-' loses the whole row. */
void print_table(const char *layout, const struct edid_image *image,
		 const struct misprint *misprints);

/* As expect(), with the number of notes and warnings. */
void expect_table(const struct edid_image *image, size_t findings);

#endif
