// SPDX-License-Identifier: MIT
/* Could a write that was cut short have left a chip as it is? */
#ifndef EDIDFLASH_FLASH_LEAVINGS_H
#define EDIDFLASH_FLASH_LEAVINGS_H

#include "flash/plan.h"

enum leavings {
	LEAVINGS_NO,
	/* It could, but so could damage to a panel that held one of the two ends. */
	LEAVINGS_PERHAPS,
	/* It is a mixture of the two, which nothing else makes. */
	LEAVINGS_SURELY,
};

/* Only the bytes that both the chip and the old image cover are judged. */
enum leavings leavings_judge(const struct edid_image *chip, const struct plan_ends *ends);

#endif
