// SPDX-License-Identifier: MIT
/* Monotonic time in microseconds. */
#ifndef EDIDFLASH_BASE_CLOCK_H
#define EDIDFLASH_BASE_CLOCK_H

#include <stdint.h>

#define MILLISECONDS(n) ((int64_t)(n)*1000)

int64_t clock_now(void);
void clock_sleep_until(int64_t deadline);
void clock_sleep(int64_t duration);

#endif
