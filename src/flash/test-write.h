// SPDX-License-Identifier: MIT
/*
 * The target of a test of writing: the chip's own contents with a pattern in them, which is written
 * and then taken back like a failed write. The pattern shows the page size by how it rolls over,
 * and protection of either half. It is never a valid EDID, and it spares the checksum's page, where
 * a write can blow a fuse.
 */
#ifndef EDIDFLASH_FLASH_TEST_WRITE_H
#define EDIDFLASH_FLASH_TEST_WRITE_H

#include "flash/session.h"

/* Read on to where the chip ends, and set the result's target. */
int test_write_prepare(struct session *session);

#endif
