// SPDX-License-Identifier: MIT
#include "flash/job.h"

#include <stdlib.h>

#include "base/alloc.h"
#include "edid/contents.h"

struct flash_result *flash_result_new(void)
{
	return alloc_zero(sizeof(struct flash_result));
}

void flash_result_free(struct flash_result *result)
{
	findings_free(&result->notes);
	free(result->backup);
	free(result);
}

bool flash_is_cut_short(const struct flash_result *result)
{
	return result->shortfall.status && result->before.size >= EEPROM_SEGMENT &&
	       edid_base_valid(result->before.data);
}

size_t flash_edid_size(const struct edid_image *chip, bool undeclared)
{
	size_t size = edid_recognisable(chip->data) ? edid_declared_size(chip->data, chip->size)
						    : EDID_BLOCK;

	while (undeclared && !edid_sum_holds_with_header(chip->data) && size < chip->size &&
	       !edid_sum(chip->data + size, EDID_BLOCK) && !edid_repeat_period(chip->data + size))
		size += EDID_BLOCK;
	return size < chip->size ? size : chip->size;
}
