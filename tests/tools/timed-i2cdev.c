// SPDX-License-Identifier: MIT
/*
 * Linked into a copy of the program in place of open() and ioctl(), for the benchmark. Discovery
 * and the i2c-dev back end run unchanged, and each transfer is answered in the same process by the
 * mock that $BENCH_CHIP names. umockdev's own ioctls cross a socket, which would be most of what is
 * timed.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

#include "bus/mock/mock.h"

// NOLINTBEGIN: the linker's --wrap sets these names.
int __real_open64(const char *path, int flags, mode_t mode);
int __wrap_open64(const char *path, int flags, mode_t mode);
int __wrap_ioctl(int fd, unsigned long request, void *argument);

int __wrap_open64(const char *path, int flags, mode_t mode)
{
	return __real_open64(strncmp(path, "/dev/i2c-", 9) ? path : "/dev/null", flags, mode);
}

int __wrap_ioctl(int fd, unsigned long request, void *argument)
{
	static struct bus *bus;
	const struct i2c_rdwr_ioctl_data *transfer = argument;
	struct error err;
	int code = -ENOTTY;

	(void)fd;
	if (!bus && mock_open(getenv("BENCH_CHIP"), &bus, &err))
		abort();
	if (request == I2C_FUNCS) {
		*(unsigned long *)argument = bus->functions;
		return 0;
	}
	if (request == I2C_SLAVE)
		code = bus->ops->claim(bus, (uint8_t)(uintptr_t)argument);
	else if (request == I2C_RDWR)
		code = bus->ops->transfer(bus, transfer->msgs, transfer->nmsgs);
	errno = -code;
	return code ? -1 : request == I2C_RDWR ? (int)transfer->nmsgs : 0;
}
// NOLINTEND
