// SPDX-License-Identifier: MIT
/*
 * The numbers of every timing that CTA-861 and VESA DMT list. Only listed.c reads them; use
 * listed.h.
 */
#ifndef EDIDFLASH_MODE_TIMING_TABLES_H
#define EDIDFLASH_MODE_TIMING_TABLES_H

#include <stddef.h>
#include <stdint.h>

enum {
	H_PLUS = 1 << 0, /* the sync pulse is positive */
	V_PLUS = 1 << 1,
	INTERLACED = 1 << 2,
	REDUCED = 1 << 3,  /* its blanking is too short for a CRT */
	STANDARD = 1 << 4, /* a standard timing of this size and rate means this one */
};

/* The active lines are a frame's; the porches and the sync are a field's. */
struct listed_axis {
	uint16_t active, front, sync, back;
};

struct listed_row {
	uint16_t codes[2]; /* a timing has two VICs where it has two picture aspects */
	uint32_t clock_khz;
	struct listed_axis h, v;
	uint8_t flags;
};

struct listed_table {
	const struct listed_row *rows;
	size_t count;
};

extern const struct listed_table listed_vics;
extern const struct listed_table listed_dmts;

#endif
