// SPDX-License-Identifier: MIT
/*
 * The benchmark's baseline: write a file to a mock as the existing tools do, a byte and then 10 ms.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/file.h"
#include "bus/mock/mock.h"

int main(int argc, char **argv)
{
	struct buf image = { 0 };
	struct bus *bus = NULL;
	struct error err = { .text = "usage: bytewise mock:FILE IMAGE" };
	int failed = argc != 3 || file_read(argv[2], 256, &image, &err) ||
		     mock_open(argv[1], &bus, &err) || bus_acquire(bus, 0, &err);

	if (failed)
		fprintf(stderr, "%s\n", err.text);
	for (size_t i = 0; i < image.size && !failed; i++) {
		failed = bus->ops->smbus(bus, false, (uint8_t)i, (uint8_t *)image.data + i, 1);
		clock_sleep(MILLISECONDS(10));
	}
	bus_close(bus);
	buf_free(&image);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
