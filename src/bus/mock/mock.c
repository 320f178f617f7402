// SPDX-License-Identifier: MIT
/* The mock's adapter, and the socket that its chip sits in. */
#include "bus/mock/mock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/file.h"
#include "base/text.h"
#include "bus/mock/chip.h"

#define MAX_CHIP_SIZE 32768

struct mock {
	struct bus bus;
	char *path;
	struct mock_traits traits;
	struct mock_chip chip; /* fd is -1 while none is attached */
	ino_t inode;
	bool locked;
	uint8_t address;
};

static int parse_spec(const char *spec, char **path, struct mock_traits *traits, struct error *err)
{
	const char *file = spec + strlen(MOCK_PREFIX);
	size_t length = strcspn(file, ",");

	*path = alloc_printf("%.*s", (int)length, file);
	mock_traits_init(traits);
	if (!length)
		return error_input(err, "a mock bus needs a file: " MOCK_PREFIX "FILE[,TRAIT...]");
	return mock_traits_parse(traits, file + length, err);
}

static void describe(const char *path, const struct mock_traits *traits, struct bus_info *info)
{
	char *folder = file_folder(path);
	char *real = realpath(folder, NULL);
	const char *slash = strrchr(path, '/');

	*info = (struct bus_info){
		.number = -1,
		.sibling = -1,
		.class = traits->class ? (enum bus_class)(traits->class - 1) : BUS_DISPLAY,
		.reason = "the mock is set up as one",
		.adapter = "mock",
	};
	if (traits->adapter[0])
		TEXT_COPY(info->adapter, traits->adapter);
	TEXT_COPY(info->connector, traits->connector);
	snprintf(info->label, sizeof(info->label), MOCK_PREFIX "%s", path);
	snprintf(info->key, sizeof(info->key), MOCK_PREFIX "%s/%s", real ? real : folder,
		 slash ? slash + 1 : path);
	free(real);
	free(folder);
}

int mock_describe(const char *spec, struct bus_info *info, struct error *err)
{
	struct mock_traits traits;
	struct stat st;
	char *path;
	int status = parse_spec(spec, &path, &traits, err);

	if (!status && !stat(path, &st) && (!S_ISREG(st.st_mode) || st.st_size > MAX_CHIP_SIZE))
		status = error_input(
			err, "%s cannot be a mock chip: that is a plain file of up to %d bytes",
			path, MAX_CHIP_SIZE);
	describe(path, &traits, info);
	free(path);
	return status;
}

static void detach(struct mock *mock)
{
	if (mock->chip.fd >= 0)
		close(mock->chip.fd);
	mock->chip = (struct mock_chip){ .traits = mock->traits, .fd = -1 };
}

/* FILE.traits lets one panel bring faults of its own to a fixture. */
static void attach(struct mock *mock)
{
	char *own_path = alloc_printf("%s.traits", mock->path);
	struct mock_traits traits = mock->traits;
	int fd = open(mock->path, O_RDWR | O_CLOEXEC);
	struct buf own = { 0 };
	struct error err;
	struct stat st;

	if (fd < 0)
		fd = open(mock->path, O_RDONLY | O_CLOEXEC);
	if (!file_read(own_path, 4096, &own, &err) &&
	    mock_traits_parse(&traits, buf_text(&own), &err))
		traits.pull = 0;
	if (fd >= 0 && !fstat(fd, &st)) {
		mock->inode = st.st_ino;
		mock_chip_power_on(&mock->chip, &traits, fd, (size_t)st.st_size);
	}
	buf_free(&own);
	free(own_path);
}

/* No hand swaps panels within one operation, so under the lock a new file is not seen. */
static bool is_attached(struct mock *mock)
{
	struct stat st;
	bool exists = !stat(mock->path, &st) && S_ISREG(st.st_mode) && st.st_size > 0;

	if (exists && mock->chip.fd >= 0 && st.st_ino == mock->inode)
		return true;
	if (mock->locked)
		return false;
	detach(mock);
	if (exists)
		attach(mock);
	return mock->chip.fd >= 0;
}

static void log_transfer(const struct mock *mock, const struct i2c_msg *messages, size_t count,
			 bool acknowledged)
{
	FILE *log = mock->traits.log[0] ? fopen(mock->traits.log, "ae") : NULL;

	if (!log)
		return;
	for (size_t i = 0; i < count; i++) {
		bool is_read = messages[i].flags & I2C_M_RD;

		fprintf(log, "%c%u@0x%02x ", is_read ? 'r' : 'w', messages[i].len,
			messages[i].addr);
		for (size_t n = 0; !is_read && n < messages[i].len; n++)
			fprintf(log, "%02x ", messages[i].buf[n]);
	}
	fputs(acknowledged ? "ack\n" : "nak\n", log);
	fclose(log);
}

static bool exceeds_limits(const struct mock_traits *traits, const struct i2c_msg *messages,
			   size_t count)
{
	for (size_t i = 0; i < count; i++) {
		long limit = messages[i].flags & I2C_M_RD ? traits->max_read : traits->max_write;

		if ((limit > 0 && messages[i].len > limit) ||
		    (traits->no_empty && !messages[i].len))
			return true;
	}
	return (traits->max_messages > 0 && (long)count > traits->max_messages) ||
	       (traits->no_combined && count > 1);
}

static int run(struct mock *mock, struct i2c_msg *messages, size_t count)
{
	bool attached = is_attached(mock);
	const struct mock_traits *traits = &mock->chip.traits;
	int64_t duration = mock_wire_time(traits, 1, 1);
	bool acknowledged = false;
	int64_t start;

	if (exceeds_limits(traits, messages, count))
		return -mock_traits_errno(traits->limit_errno, EOPNOTSUPP);
	if (traits->stall_ms > 0)
		clock_sleep(MILLISECONDS(traits->stall_ms));
	start = clock_now();
	if (attached && (traits->pull < 0 || mock->chip.writes < traits->pull))
		acknowledged = mock_chip_transfer(&mock->chip, messages, count, start, &duration);
	log_transfer(mock, messages, count, acknowledged);
	if (traits->kill >= 0 && mock->chip.writes >= traits->kill)
		raise(SIGKILL);
	clock_sleep_until(start + duration);
	if (!acknowledged && traits->blind && messages[count - 1].flags & I2C_M_RD)
		memset(messages[count - 1].buf, 0xff, messages[count - 1].len);
	return acknowledged || traits->blind ? 0 : -mock_traits_errno(traits->nak, ENXIO);
}

/* The ways in which graphics drivers mishandle a transfer that ends in a write of data. */
static int run_write(struct mock *mock, struct i2c_msg *messages, size_t count)
{
	const struct mock_traits *traits = &mock->traits;
	struct i2c_msg last = messages[count - 1];
	int code;

	if (traits->data_write == MOCK_WRITE_REFUSED)
		return -EINVAL;
	if (count > 1 && traits->segment_write)
		return traits->segment_write == MOCK_WRITE_REFUSED ? -EIO : run(mock, &last, 1);
	if (traits->data_write == MOCK_WRITE_LOST) {
		last.len = 1;
		return run(mock, &last, 1);
	}
	if (!traits->single_bytes || last.len == 2)
		return run(mock, messages, count);
	last.len = 2;
	code = run(mock, &last, 1);
	return code ? code : -EIO;
}

static int mock_transfer(struct bus *bus, struct i2c_msg *messages, size_t count)
{
	const struct i2c_msg *last = &messages[count - 1];
	struct mock *mock = (struct mock *)bus;
	int code = 0;

	if (mock->traits.smbus)
		return -EOPNOTSUPP;
	if (mock->traits.no_rdwr)
		return -EINVAL;
	if (!mock->traits.split)
		return (!(last->flags & I2C_M_RD) && last->len > 1 ? run_write
								   : run)(mock, messages, count);
	for (size_t i = 0; i < count && !code; i++)
		code = run(mock, &messages[i], 1);
	return code;
}

static int mock_claim(struct bus *bus, uint8_t address)
{
	struct mock *mock = (struct mock *)bus;

	if (mock->traits.bound && address == BUS_EDID_ADDRESS)
		return -EBUSY;
	mock->address = address;
	return 0;
}

static int mock_plain(struct bus *bus, bool is_read, uint8_t *data, size_t size)
{
	struct mock *mock = (struct mock *)bus;
	struct i2c_msg message = { mock->address, is_read ? I2C_M_RD : 0, (uint16_t)size, data };

	return mock->traits.smbus ? -EOPNOTSUPP : run(mock, &message, 1);
}

/* As the kernel's SMBus emulation lays it on the wire. */
static int mock_smbus(struct bus *bus, bool is_read, uint8_t command, uint8_t *data, size_t size)
{
	struct mock *mock = (struct mock *)bus;
	uint8_t out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg messages[] = {
		{ mock->address, 0, (uint16_t)(is_read ? 1 : 1 + size), out },
		{ mock->address, I2C_M_RD, (uint16_t)size, data },
	};

	if (size > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;
	if (size > 1 && mock->traits.smbus == MOCK_SMBUS_BYTE)
		return -EOPNOTSUPP;
	if (!is_read)
		memcpy(out + 1, data, size);
	return run(mock, messages, is_read ? 2 : 1);
}

static int mock_lock(struct bus *bus, bool take)
{
	struct mock *mock = (struct mock *)bus;

	if ((take ? is_attached(mock) : mock->chip.fd >= 0) &&
	    flock(mock->chip.fd, take ? LOCK_EX | LOCK_NB : LOCK_UN))
		return -errno;
	mock->locked = take;
	return 0;
}

static void mock_close(struct bus *bus)
{
	struct mock *mock = (struct mock *)bus;

	detach(mock);
	free(mock->path);
	free(mock);
}

static const struct bus_ops mock_ops = {
	.transfer = mock_transfer,
	.claim = mock_claim,
	.plain = mock_plain,
	.smbus = mock_smbus,
	.lock = mock_lock,
	.close = mock_close,
};

static int create_blank(const struct mock *mock, struct error *err)
{
	size_t size = mock->traits.size > 0 ? (size_t)mock->traits.size : 256;
	int fd = open(mock->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	uint8_t blank[MAX_CHIP_SIZE];
	bool made = fd < 0 ? errno == EEXIST
			   : write(fd, memset(blank, 0xff, size), size) == (ssize_t)size;
	int status = made ? 0
			  : error_set(err, STATUS_BUS, CAUSE_NO_BUS, "cannot create %s: %s",
				      mock->path, strerror(errno));

	if (fd >= 0)
		close(fd);
	return status;
}

int mock_open(const char *spec, struct bus **bus, struct error *err)
{
	struct mock *mock = alloc_zero(sizeof(*mock));

	mock->bus.ops = &mock_ops;
	mock->chip.fd = -1;
	if (parse_spec(spec, &mock->path, &mock->traits, err) ||
	    (mock->traits.create && create_blank(mock, err))) {
		mock_close(&mock->bus);
		return err->status;
	}
	detach(mock);
	describe(mock->path, &mock->traits, &mock->bus.info);
	mock->bus.functions = I2C_FUNC_SMBUS_BYTE_DATA;
	if (mock->traits.smbus != MOCK_SMBUS_BYTE)
		mock->bus.functions |= I2C_FUNC_SMBUS_I2C_BLOCK;
	if (!mock->traits.smbus)
		mock->bus.functions |= I2C_FUNC_I2C;
	*bus = &mock->bus;
	return 0;
}
