// SPDX-License-Identifier: MIT
#include "formats/table-printer.h"

uint64_t seed;

const char *const table_layouts[TABLE_LAYOUTS] = {
	"A\tT\tH\tB\tD\t",
	"S   I   A   P   H   B",
	"  I     A     P   H     N",
	"Ah   P   D    Hh     1366",
	"| 0xA | T | 0xH | B |",
	"S,J,\"T\",U,D",
	"\"A\";\"T\";\"N\"",
	"I,H",
	"R\tD\tT\tU",
	"H;A;T",
	"A   P   H",
	"I A T H B",
};

static const char *const descriptions[] = {
	"",
	"Flag",
	"Pixel clock 71 MHz",
	"Timing 2 (01h if unused)",
	"Width = 1366, low 8 bits",
	"Tag FE",
	"48=30h",
	"Version 1",
};

void print_cell(char column, size_t at, unsigned int byte)
{
	const char *description =
		at < EDID_HEADER_SIZE
			? "Header"
			: descriptions[support_random(&seed) % ARRAY_SIZE(descriptions)];

	if (column == 'A' || column == 'R')
		buf_printf(&text, "%02zX", column == 'R' ? at % EDID_BLOCK : at);
	else if (column == 'I' || column == 'J')
		buf_printf(&text, "%3zu", at + (column == 'J'));
	else if (column == 'H' || column == 'U' || column == 'D')
		buf_printf(&text, column == 'H' ? "%02X" : column == 'U' ? "%X" : "%3u", byte);
	else if (column == 'B' || column == 'N')
		for (int bit = 7; bit >= 0; bit--)
			buf_printf(&text, "%s%u", column == 'N' && bit == 3 ? " " : "",
				   byte >> bit & 1);
	else if (column == 'T' || column == 'P')
		buf_printf(&text, "%-*s", column == 'P' ? 30 + (int)(at / 40 % 3) * 7 : 0,
			   description);
	else if (column == 'S')
		buf_printf(&text, "%-12s", at % 18 == 9 ? "Descriptor 1" : "");
	else
		buf_add_char(&text, column);
}

void print_table(const char *layout, const struct edid_image *image,
		 const struct misprint *misprints)
{
	buf_add_text(&text, "Supply  3.3 V  255 mA\n\n12. EDID\nByte  Field  Value\n");
	for (size_t at = 0; at < image->size; at++) {
		if (at % 40 == 0 && at)
			buf_printf(&text, "\n%zu / 99\n\fRev. 1   2012\nByte  Field  Value\n", at);
		if (misprints && misprints->column == '-' && misprints->at == at)
			continue;
		for (const char *column = layout; *column; column++) {
			uint8_t flip = 0;

			for (const struct misprint *m = misprints; m && m->column; m++)
				flip |= m->at == at && m->column == *column ? m->flip : 0;
			print_cell(*column, *column == 'A' ? at ^ flip : at,
				   image->data[at] ^ flip);
		}
		buf_add_char(&text, '\n');
		if (strchr(layout, 'P') && at % 11 == 10)
			buf_printf(&text, "%20s%zu lines, upper 4 bits\n", "", at + 1);
	}
}

void expect_table(const struct edid_image *image, size_t findings)
{
	expect(image, NULL);
	ck_assert_msg(notes.count == findings, "%zu findings: %s", notes.count,
		      notes.count ? notes.items[0].text : "");
}
