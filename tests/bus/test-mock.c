// SPDX-License-Identifier: MIT
/* The chip model against the datasheets: every other test leans on it. */
#include <errno.h>
#include <stdlib.h>

#include "base/alloc.h"
#include "base/file.h"
#include "bus/mock/chip.h"
#include "bus/mock/mock.h"
#include "support/unit.h"

static struct bus *open_blank(const char *traits)
{
	char *spec = alloc_printf("mock:%s,create,%s", support_path("chip"), traits);
	struct error err;
	struct bus *bus;

	ck_assert_int_eq(mock_open(spec, &bus, &err), 0);
	ck_assert_int_eq(bus_acquire(bus, 0, &err), 0);
	free(spec);
	return bus;
}

static int put(struct bus *bus, uint8_t offset, const char *text)
{
	return bus->ops->smbus(bus, false, offset, (uint8_t *)text, strlen(text));
}

static void assert_reads(struct bus *bus, uint8_t offset, const char *expected)
{
	uint8_t got[32];

	ck_assert_int_eq(bus->ops->smbus(bus, true, offset, got, strlen(expected)), 0);
	ck_assert_mem_eq(got, expected, strlen(expected));
}

START_TEST(a_write_rolls_over_within_its_page)
{
	struct bus *bus = open_blank("page=8");

	ck_assert_int_eq(put(bus, 13, "abcdefghij"), 0);
	assert_reads(bus, 7, "\377defghijc\377");
	bus_close(bus);
}
END_TEST

START_TEST(a_small_part_ignores_bit_7)
{
	struct bus *bus = open_blank("size=128");

	ck_assert_int_eq(put(bus, 0x80, "ab"), 0);
	assert_reads(bus, 0x00, "ab");
	assert_reads(bus, 0xff, "\377ab");
	bus_close(bus);
}
END_TEST

START_TEST(a_busy_part_does_not_acknowledge)
{
	struct bus *bus = open_blank("write-ms=1000,nak=EREMOTEIO");
	uint8_t byte;

	ck_assert_int_eq(put(bus, 0, "a"), 0);
	ck_assert_int_eq(bus->ops->smbus(bus, true, 0, &byte, 1), -EREMOTEIO);
	bus_close(bus);
}
END_TEST

START_TEST(only_a_stop_starts_programming)
{
	struct bus *bus = open_blank("");
	uint8_t out[] = { 0, 'a' };
	uint8_t in;
	struct i2c_msg messages[] = { { 0x50, 0, 2, out }, { 0x50, I2C_M_RD, 1, &in } };

	ck_assert_int_eq(bus->ops->transfer(bus, messages, 2), 0);
	assert_reads(bus, 0, "\377");
	messages[0].addr = 0x30;
	ck_assert_int_eq(bus->ops->transfer(bus, messages, 1), -ENXIO);
	bus_close(bus);
}
END_TEST

START_TEST(a_large_part_takes_the_first_data_byte_for_an_address)
{
	struct bus *bus = open_blank("address16,size=4096");
	struct buf cells = { 0 };
	struct error err;

	ck_assert_int_eq(put(bus, 2, "\003"), 0);
	ck_assert_int_eq(put(bus, 2, "\010xy"), 0);
	ck_assert_int_eq(file_read(support_path("chip"), 4096, &cells, &err), 0);
	ck_assert_uint_eq(strspn(cells.data, "\377"), 2 * 256 + 8);
	ck_assert_mem_eq(cells.data + 520, "xy\377", 3);
	buf_free(&cells);
	bus_close(bus);
}
END_TEST

/* AT24C04C datasheet: bit 8 of the offset is in the device address, and a read runs on across it.
 */
START_TEST(a_24c04_has_its_upper_half_at_the_next_address)
{
	struct bus *bus = open_blank("chip=24c04");

	ck_assert_int_eq(bus->ops->claim(bus, 0x51), 0);
	ck_assert_int_eq(put(bus, 0, "abcdefghijklmnopq"), 0);
	ck_assert_int_eq(bus->ops->claim(bus, 0x52), 0);
	ck_assert_int_eq(put(bus, 0, "a"), -ENXIO);
	ck_assert_int_eq(bus->ops->claim(bus, 0x50), 0);
	assert_reads(bus, 0, "\377");
	assert_reads(bus, 255, "\377qbc");
	bus_close(bus);
}
END_TEST

START_TEST(a_24c32_given_one_address_byte_reads_on)
{
	struct bus *bus = open_blank("chip=24c32");

	ck_assert_int_eq(put(bus, 1, "\002abc"), 0);
	ck_assert_int_eq(put(bus, 1, "\002"), 0);
	assert_reads(bus, 77, "a");
	assert_reads(bus, 77, "bc\377");
	bus_close(bus);
}
END_TEST

START_TEST(the_wire_takes_as_long_as_100_khz_needs)
{
	struct mock_traits traits;
	struct error err;

	mock_traits_init(&traits);
	ck_assert_int_eq(mock_wire_time(&traits, 131, 2), 0);
	ck_assert_int_eq(mock_traits_parse(&traits, "timed", &err), 0);
	ck_assert_int_eq(mock_wire_time(&traits, 131, 2), 11820);
	ck_assert_int_eq(mock_wire_time(&traits, 10, 1), 920);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_write_rolls_over_within_its_page);
	tcase_add_test(tests, a_small_part_ignores_bit_7);
	tcase_add_test(tests, a_busy_part_does_not_acknowledge);
	tcase_add_test(tests, only_a_stop_starts_programming);
	tcase_add_test(tests, a_large_part_takes_the_first_data_byte_for_an_address);
	tcase_add_test(tests, a_24c04_has_its_upper_half_at_the_next_address);
	tcase_add_test(tests, a_24c32_given_one_address_byte_reads_on);
	tcase_add_test(tests, the_wire_takes_as_long_as_100_khz_needs);
}
