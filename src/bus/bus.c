// SPDX-License-Identifier: MIT
#include "bus/bus.h"

#include <errno.h>
#include <string.h>

#include "base/clock.h"

const char *const bus_class_names[] = { "display", "other", "system", NULL };

int bus_acquire(struct bus *bus, int64_t patience, struct error *err)
{
	int64_t deadline = clock_now() + patience;
	int code;

	while ((code = bus->ops->lock(bus, true)) == -EWOULDBLOCK && clock_now() < deadline)
		clock_sleep(MILLISECONDS(2));
	if (code == -EWOULDBLOCK)
		return error_set(err, STATUS_BUS, CAUSE_BUSY,
				 "the bus is busy: another edidflash, or ddcutil, has locked it");
	if (code)
		return error_set(err, STATUS_BUS, CAUSE_NO_BUS, "cannot lock the bus: %s",
				 strerror(-code));
	/* I2C_RDWR never looks for a bound driver, so this is the only test there is. */
	code = bus->ops->claim(bus, BUS_EDID_ADDRESS);
	if (!code)
		return 0;
	bus_release(bus);
	if (code != -EBUSY)
		return error_set(err, STATUS_BUS, CAUSE_NO_BUS, "cannot address 0x50: %s",
				 strerror(-code));
	error_format(err, STATUS_BUS, CAUSE_BUSY,
		     "the bus is busy: a kernel driver is bound at 0x50");
	if (bus->info.class == BUS_SYSTEM || bus->info.number < 0)
		return STATUS_BUS;
	return error_append(err,
			    ". If it is \"eeprom\" or \"at24\" on a display's bus, unbind it:\n"
			    "  echo %d-0050 | sudo tee /sys/bus/i2c/devices/%d-0050/driver/unbind",
			    bus->info.number, bus->info.number);
}

void bus_release(struct bus *bus)
{
	bus->ops->lock(bus, false);
}

void bus_close(struct bus *bus)
{
	if (bus)
		bus->ops->close(bus);
}
