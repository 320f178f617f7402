// SPDX-License-Identifier: MIT
/*
 * The first write to a chip whose reads leave doubt: how many address bytes it takes, and whether
 * its upper memory only mirrors the lower. A probe is a write of one byte, which is harmless either
 * way: a part with two address bytes takes it for an address and stores nothing.
 */
#ifndef EDIDFLASH_FLASH_PROGRAMMER_PROBE_H
#define EDIDFLASH_FLASH_PROGRAMMER_PROBE_H

#include "flash/programmer/step.h"

/* Settle both doubts, if the knowledge has any. */
enum run_end probe_chip(struct run *run, const struct edid_image *goal);

#endif
