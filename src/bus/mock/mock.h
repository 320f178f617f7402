// SPDX-License-Identifier: MIT
/*
 * The mock back end: a bus whose chip is a file, named "mock:FILE[,TRAIT...]". It simulates the
 * adapter and its faults; chip.h is the chip, and traits.h the settings of both.
 */
#ifndef EDIDFLASH_BUS_MOCK_MOCK_H
#define EDIDFLASH_BUS_MOCK_MOCK_H

#include "bus/bus.h"

#define MOCK_PREFIX "mock:"

/* Check a specification and describe its bus, touching nothing. */
int mock_describe(const char *spec, struct bus_info *info, struct error *err);

int mock_open(const char *spec, struct bus **bus, struct error *err);

#endif
