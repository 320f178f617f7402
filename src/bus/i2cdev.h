// SPDX-License-Identifier: MIT
/*
 * The back end for real hardware: the kernel's /dev/i2c-N as a bus. Each operation is one ioctl,
 * read or write, with no retries; those are the EEPROM layer's.
 */
#ifndef EDIDFLASH_BUS_I2CDEV_H
#define EDIDFLASH_BUS_I2CDEV_H

#include "bus/bus.h"

/* Opening puts nothing on the wire. A failure's message gives the cure. */
int i2cdev_open(const struct bus_info *info, struct bus **bus, struct error *err);

#endif
