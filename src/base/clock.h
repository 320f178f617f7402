// SPDX-License-Identifier: MIT
/*
 * Time for measuring and waiting, in microseconds. The clock is monotonic, so it has no date and
 * does not jump when the date is set.
 */
#ifndef EDIDFLASH_BASE_CLOCK_H
#define EDIDFLASH_BASE_CLOCK_H

#include <stdint.h>

#define MILLISECONDS(n) ((int64_t)(n)*1000)

int64_t clock_now(void);
void clock_sleep_until(int64_t deadline);
void clock_sleep(int64_t duration);

#endif
