// SPDX-License-Identifier: MIT
/* Files of addressed records: Quartus MIF, and Intel HEX of whole firmware. */
#include "formats/harness.h"

static const struct {
	const char *name;
	const char *format;
} radixes[] = {
	{ "HEX", "%02X" }, { "uns", "%u" }, { "OCT", "%o" }, { "DEC", "%d" }, { "BIN", NULL }
};

static void add_number(size_t radix, int value)
{
	if (radixes[radix].format)
		buf_printf(&text, radixes[radix].format, value);
	for (int bit = 8; bit >= 0 && !radixes[radix].format; bit--)
		buf_add_char(&text, (char)('0' + (value >> bit & 1)));
}

START_TEST(any_radix_and_order)
{
	size_t address = (size_t)_i % ARRAY_SIZE(radixes);
	size_t data = (size_t)_i / ARRAY_SIZE(radixes);
	uint64_t seed = (uint64_t)_i;
	struct edid_image image;

	support_random_edid(&seed, 2, &image);
	buf_printf(&text,
		   "-- 100%% generated\n%% DEPTH = 4;\n 00 : 01; %%\nDEPTH = 256; width=8;\n"
		   "ADDRESS_RADIX = %s;\nDATA_RADIX=%s; -- or HEX\nCONTENT\nBEGIN\n",
		   radixes[address].name, radixes[data].name);
	for (size_t n = 0; n < image.size; n++) {
		size_t at = n * (_i % 3 == 0 ? 1 : _i % 3 == 1 ? 255 : 37) % image.size;

		add_number(address, (int)at);
		buf_add_text(&text, n % 2 ? ":" : "\t:  ");
		add_number(data, data == 3 ? (int8_t)image.data[at] : image.data[at]);
		buf_add_text(&text, n % 3 == 0   ? "; "
				    : n % 3 == 1 ? "; -- 12 : 34;\n"
						 : " % 5 %;\n");
	}
	buf_add_text(&text, "END;\n");
	expect(&image, NULL);
}
END_TEST

#define HEAD "WIDTH=8;\nDEPTH=512;\nCONTENT BEGIN\n"

/* The panel's bytes 0x26 to 0x35 are all 01. */
static void print_with_ranges(size_t base, const char *entry)
{
	buf_printf(&text, HEAD "[0..1FF] : FF 00 FF;\n[100..1FF] : FF;\n%zX :", base);
	add_bytes(" %X", &panel, 0, 0x26);
	buf_printf(&text, ";\n[%zX..%zX] : 1 1;\n%zX :", base + 0x26, base + 0x35, base + 0x36);
	add_bytes(" %02x", &panel, 0x36, EDID_BLOCK);
	buf_printf(&text, ";\n%s\nEND;\n", entry);
}

START_TEST(ranges_repeat_and_the_last_entry_counts)
{
	print_with_ranges(0, "");
	expect(&panel, NULL);
	print_with_ranges(0x100, "");
	expect(&panel, NULL);
	print_with_ranges(0, "[26..2a] : 81 80;");
	memcpy(panel.data + 0x26, "\x81\x80\x81\x80\x81", 5);
	ck_assert_int_eq(import(0), STATUS_OK);
	ck_assert_mem_eq(got.data, panel.data, EDID_BLOCK);
}
END_TEST

START_TEST(words_may_be_wide)
{
	for (int order = 0; order < 2; order++) {
		buf_add_text(&text, "WIDTH=16; DEPTH=64; CONTENT BEGIN\n");
		for (size_t at = 0; at < EDID_BLOCK; at += 2)
			buf_printf(&text, "%zx : %02x%02x;\n", at / 2, panel.data[at + order],
				   panel.data[at + !order]);
		buf_add_text(&text, "END;");
		expect(&panel, NULL);
	}
	buf_add_text(&text, "WIDTH=32; DEPTH=128; CONTENT BEGIN 0 :");
	add_bytes(" %08x", &panel, 0, EDID_BLOCK);
	buf_add_text(&text, "; END;");
	expect(&panel, NULL);
}
END_TEST

START_TEST(a_bad_entry_is_named)
{
	static const char *const cases[][2] = {
		{ "10 : 100;", "line 9: the MIF entry has data that does not fit" },
		{ "10 : 0G;", "does not fit" },
		{ "10 : 01\n11 : 02;", "line 9: the MIF entry has data" },
		{ "10 : ;", "does not fit" },
		{ "200 : 00;", "beyond DEPTH" },
		{ "[20..10] : 00;", "backwards" },
		{ "[10..11] : 1 2 3;", "more data" },
		{ "10 = 00;", "a colon" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		print_with_ranges(0, cases[i][0]);
		expect_error(cases[i][1]);
	}
	buf_add_text(&text, "WIDTH=8; DEPTH=4000000000; CONTENT BEGIN");
	expect_error("too deep");
	buf_add_text(&text, HEAD "[0..1FF] : FF; 0 : 0; 7 : 0;");
	expect_error("cut short");
}
END_TEST

START_TEST(a_missing_address_is_not_zero)
{
	static const size_t lost[] = { 0, 0x0c, 0x4c, 0x7f };
	static const char *const messages[] = { "0x00 is missing", "0x0c is missing",
						"0x4c is missing", "1 byte short" };

	buf_add_text(&text, HEAD);
	for (size_t at = 0; at < EDID_BLOCK; at++)
		if (at != lost[_i])
			buf_printf(&text, "%zx : %x;\n", at, panel.data[at]);
	buf_add_text(&text, "END;");
	expect_error(messages[_i]);
}
END_TEST

static void add_record(unsigned int type, size_t address, const uint8_t *data, size_t size)
{
	buf_printf(&text, ":%02zX%04zX%02X", size, address, type);
	buf_add_hex(&text, data, size, "");
	buf_printf(&text, "%02zX\n",
		   -(size + (address >> 8) + address + type + edid_sum(data, size)) & 0xff);
}

/* Code at 0x08000000, the EDID after a gap 192 KiB further on, and option bytes far above. */
static void print_firmware(void)
{
	static const uint8_t code[] = "some machine code";

	add_record(4, 0, (const uint8_t[]){ 0x08, 0x00 }, 2);
	add_record(0, 0, code, sizeof(code));
	add_record(4, 0, (const uint8_t[]){ 0x08, 0x03 }, 2);
	add_record(0, 0x100 - sizeof(code) + 1, code, sizeof(code));
	for (size_t at = EDID_BLOCK; at; at -= 32)
		add_record(0, 0x101 + at - 32, panel.data + at - 32, 32);
	add_record(0, 0x181, code, sizeof(code));
	add_record(4, 0, (const uint8_t[]){ 0x1f, 0xff }, 2);
	add_record(0, 0xf800, code, 4);
}

START_TEST(firmware_has_gaps)
{
	print_firmware();
	expect(&panel, NULL);
	print_firmware();
	add_record(0, 0xf801, edid_header, 1);
	expect_error("line 12: the Intel HEX record for offset 0x1ffff801 contradicts");
	panel.data[EDID_CHECKSUM] = 0;
	print_firmware();
	expect_error("header at offset 196865 (0x30101), but the checksum");
}
END_TEST

void add_tests(TCase *tests)
{
	harness_add_fixture(tests);
	tcase_add_loop_test(tests, any_radix_and_order, 0,
			    ARRAY_SIZE(radixes) * ARRAY_SIZE(radixes));
	tcase_add_test(tests, ranges_repeat_and_the_last_entry_counts);
	tcase_add_test(tests, words_may_be_wide);
	tcase_add_test(tests, a_bad_entry_is_named);
	tcase_add_loop_test(tests, a_missing_address_is_not_zero, 0, 4);
	tcase_add_test(tests, firmware_has_gaps);
}
