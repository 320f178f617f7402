// SPDX-License-Identifier: MIT
/* The targets that depend on what a chip holds. */
#ifndef EDIDFLASH_FLASH_REPAIR_H
#define EDIDFLASH_FLASH_REPAIR_H

#include "flash/flash.h"
#include "panel/catalogue.h"

/* edid_repair(), with the catalogue's word on what the original probably was. */
int repair_image(struct catalogue *catalogue, struct edid_image *image, struct findings *notes,
		 struct error *err);

/* The same for a job's target, refusing to bless a half-written chip with a checksum. */
int repair_target(struct catalogue *catalogue, struct flash_result *result, struct error *err);

#endif
