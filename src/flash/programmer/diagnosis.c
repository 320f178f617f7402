// SPDX-License-Identifier: MIT
#include "flash/programmer/diagnosis.h"

#include <string.h>

struct diagnosis diagnose(const struct plan_step *step, const uint8_t *was, const uint8_t *now)
{
	uint8_t outcome[EEPROM_MAX_WRITE];
	size_t right = 0;

	while (right < step->size && now[right] == step->data[right])
		right++;
	if (right == step->size)
		return (struct diagnosis){ SYMPTOM_NONE, 0, 0 };
	for (size_t page = step->size / 2; page; page /= 2) {
		plan_outcome(step, was, page, outcome);
		if (!memcmp(now, outcome, step->size))
			return (struct diagnosis){ SYMPTOM_ROLLED_OVER, page,
						   step->offset + right };
	}
	return (struct diagnosis){ memcmp(now, was, step->size) ? SYMPTOM_PARTLY_TAKEN
								: SYMPTOM_IGNORED,
				   0, step->offset + right };
}
