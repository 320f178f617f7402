// SPDX-License-Identifier: MIT
#include "bus/i2cdev.h"

#include <errno.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/alloc.h"

struct i2cdev {
	struct bus bus;
	int fd;
};

static int fd_of(const struct bus *bus)
{
	return ((const struct i2cdev *)bus)->fd;
}

/* A call that did less than was asked has failed. */
static int outcome(long done, size_t wanted)
{
	if (done < 0)
		return -errno;
	return (size_t)done == wanted ? 0 : -EIO;
}

static int i2cdev_transfer(struct bus *bus, struct i2c_msg *messages, size_t count)
{
	struct i2c_rdwr_ioctl_data request;

	memset(&request, 0, sizeof(request));
	request.msgs = messages;
	request.nmsgs = (uint32_t)count;
	return outcome(ioctl(fd_of(bus), I2C_RDWR, &request), count);
}

static int i2cdev_claim(struct bus *bus, uint8_t address)
{
	return outcome(ioctl(fd_of(bus), I2C_SLAVE, (unsigned long)address), 0);
}

static int i2cdev_plain(struct bus *bus, bool is_read, uint8_t *data, size_t size)
{
	return outcome(is_read ? read(fd_of(bus), data, size) : write(fd_of(bus), data, size),
		       size);
}

/* Never i2c_smbus_write_block_data(): its count byte would be stored as data. */
static int i2cdev_smbus(struct bus *bus, bool is_read, uint8_t command, uint8_t *data, size_t size)
{
	int fd = fd_of(bus);
	int result;

	if (!is_read)
		return size == 1 ? i2c_smbus_write_byte_data(fd, command, data[0])
				 : i2c_smbus_write_i2c_block_data(fd, command, (uint8_t)size, data);
	if (size > 1) {
		result = i2c_smbus_read_i2c_block_data(fd, command, (uint8_t)size, data);
		return result < 0 ? result : outcome(result, size);
	}
	result = i2c_smbus_read_byte_data(fd, command);
	data[0] = (uint8_t)result;
	return result < 0 ? result : 0;
}

/* The lock that ddcutil takes too. It ends with the process, however that ends. */
static int i2cdev_lock(struct bus *bus, bool take)
{
	return outcome(flock(fd_of(bus), take ? LOCK_EX | LOCK_NB : LOCK_UN), 0);
}

static void i2cdev_close(struct bus *bus)
{
	close(fd_of(bus));
	free(bus);
}

static const struct bus_ops i2cdev_ops = {
	.transfer = i2cdev_transfer,
	.claim = i2cdev_claim,
	.plain = i2cdev_plain,
	.smbus = i2cdev_smbus,
	.lock = i2cdev_lock,
	.close = i2cdev_close,
};

int i2cdev_open(const struct bus_info *info, struct bus **bus, struct error *err)
{
	unsigned long functions = 0;
	struct i2cdev *dev;
	int fd;

	if (!info->node[0])
		return error_set(err, STATUS_BUS, CAUSE_NO_MODULE,
				 "there is no /dev/i2c-%d because the i2c-dev module is not "
				 "loaded. Load it: sudo modprobe i2c-dev",
				 info->number);
	fd = open(info->node, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (fd < 0 && (errno == EACCES || errno == EPERM))
		return error_set(err, STATUS_BUS, CAUSE_NO_PERMISSION,
				 "no permission to open %s. Use sudo, or join the group that "
				 "edidflash's udev rules admit "
				 "(sudo usermod -aG edidflash $USER) and log in again",
				 info->node);
	if (fd < 0)
		return error_set(err, STATUS_BUS, CAUSE_NO_BUS, "cannot open %s: %s", info->node,
				 strerror(errno));
	if (ioctl(fd, I2C_FUNCS, &functions) < 0) {
		error_format(err, STATUS_BUS, CAUSE_NO_BUS, "%s is not an I2C adapter: %s",
			     info->node, strerror(errno));
		close(fd);
		return STATUS_BUS;
	}
	dev = alloc_zero(sizeof(*dev));
	dev->bus = (struct bus){ &i2cdev_ops, functions, *info };
	dev->fd = fd;
	*bus = &dev->bus;
	return 0;
}
