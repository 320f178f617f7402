// SPDX-License-Identifier: MIT
#include "station/config/settings.h"

#include <string.h>

const char *const config_job_names[] = { "write", "verify", "repair", "read", NULL };
const char *const config_hook_names[] = { CONFIG_HOOK_KEYS, NULL };

bool settings_writes(const struct slot_config *slot)
{
	return slot->job == JOB_WRITE || slot->job == JOB_REPAIR;
}

bool settings_gives_serials(const struct slot_config *slot)
{
	return slot->job == JOB_WRITE &&
	       (slot->serial == SERIAL_NEXT || slot->serial == SERIAL_SCAN);
}

int settings_approve(const struct slot_config *slot, const struct edid_image *image,
		     char sha256[static SHA256_DIGEST_STRING_LENGTH], struct error *err)
{
	SHA256Data(image->data, image->size, sha256);
	if (!slot->approved || strstr(slot->approved, sha256))
		return 0;
	return error_set(err, STATUS_REFUSED, CAUSE_UNAPPROVED_IMAGE,
			 "the image is not the one that image-sha256 approves: its SHA-256 is %s",
			 sha256);
}
