// SPDX-License-Identifier: MIT
/*
 * A panel's stamp is what sets it apart from the image: its serial number, serial text and date.
 * These functions put a stamp into an image, and take the serials for it.
 */
#ifndef EDIDFLASH_STATION_SLOT_STAMP_H
#define EDIDFLASH_STATION_SLOT_STAMP_H

#include "station/slot/attempt.h"

/* The image that the slot or the barcode names, with the slot's `set` applied. */
int stamp_base(const struct slot_config *settings, const struct barcode *barcode,
	       struct edid_image *image, struct error *err);

/* Put in whatever the barcode gives. */
int stamp_scanned(const struct barcode *barcode, struct edid_image *image, struct error *err);

/* Put in today's week and year. Fails if the clock has gone back. */
int stamp_today(const struct attempt *attempt, struct edid_image *image, struct error *err);

/* Carry over from the chip those parts that the slot gives to each panel, and no others. */
int stamp_carry_over(const struct attempt *attempt, const struct edid_image *chip,
		     struct edid_image *image, struct error *err);

/* Take the range's next number and put it in, with the text that the slot's pattern makes. */
int stamp_next_number(const struct attempt *attempt, struct edid_image *image, struct error *err);

/* Take the barcode's serial. One that is in use goes only to the panel that has or was getting it.
 */
int stamp_claim(struct attempt *attempt, const struct flash_result *result, struct error *err);

/* Give that back, after an attempt that is known to have left it on no chip. */
void stamp_give_back(const struct attempt *attempt);

#endif
