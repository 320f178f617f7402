// SPDX-License-Identifier: MIT
#include "base/cause.h"

#include <string.h>

#include "base/alloc.h"

static const char *const names[] = {
	[CAUSE_INPUT] = "input",
	[CAUSE_BAD_IMAGE] = "bad-image",
	[CAUSE_UNKNOWN_PANEL] = "unknown-panel",
	[CAUSE_STATE_FOLDER] = "state-folder",
	[CAUSE_NO_BUS] = "no-bus",
	[CAUSE_NO_MODULE] = "no-module",
	[CAUSE_NO_PERMISSION] = "no-permission",
	[CAUSE_BUSY] = "busy",
	[CAUSE_NO_ANSWER] = "no-answer",
	[CAUSE_UNSTABLE_READ] = "unstable-read",
	[CAUSE_INCOMPLETE_READ] = "incomplete-read",
	[CAUSE_SWAPPED] = "swapped",
	[CAUSE_SYSTEM_BUS] = "system-bus",
	[CAUSE_SPD] = "spd",
	[CAUSE_UNKNOWN_CONTENTS] = "unknown-contents",
	[CAUSE_DAMAGED] = "damaged",
	[CAUSE_HALF_WRITTEN] = "half-written",
	[CAUSE_CANNOT_TELL] = "cannot-tell",
	[CAUSE_BEYOND_REPAIR] = "beyond-repair",
	[CAUSE_UNPROVEN] = "unproven",
	[CAUSE_NOTHING_TO_KEEP] = "nothing-to-keep",
	[CAUSE_WRONG_PANEL] = "wrong-panel",
	[CAUSE_WRONG_CHIP] = "wrong-chip",
	[CAUSE_DOES_NOT_FIT] = "does-not-fit",
	[CAUSE_WRITE_PROTECTED] = "write-protected",
	[CAUSE_READ_ONLY_ADAPTER] = "read-only-adapter",
	[CAUSE_VERIFY_FAILED] = "verify-failed",
	[CAUSE_INTERRUPTED] = "interrupted",
	[CAUSE_DIFFERS] = "differs",
	[CAUSE_LOCKDOWN] = "lockdown",
	[CAUSE_NEEDS_REBOOT] = "needs-reboot",
	[CAUSE_OVERRIDE_FAILED] = "override-failed",
	[CAUSE_NO_STATION] = "no-station",
	[CAUSE_BAD_REQUEST] = "bad-request",
	[CAUSE_NOT_WAITING] = "not-waiting",
	[CAUSE_BAD_BARCODE] = "bad-barcode",
	[CAUSE_SERIAL_REUSED] = "serial-reused",
	[CAUSE_RANGE_USED_UP] = "range-used-up",
	[CAUSE_HOOK] = "hook",
	[CAUSE_NO_SERIAL] = "no-serial",
	[CAUSE_CLOCK] = "clock",
	[CAUSE_UNAPPROVED_IMAGE] = "unapproved-image",
	[CAUSE_LOT_COMPLETE] = "lot-complete",
	[CAUSE_TOO_MANY_FAILURES] = "too-many-failures",
	[CAUSE_NO_SERVER] = "no-server",
	[CAUSE_LINE_REFUSED] = "line-refused",
};

const char *cause_name(enum cause cause)
{
	return names[cause];
}

enum cause cause_from_name(const char *name)
{
	for (size_t i = CAUSE_NONE + 1; name && i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return (enum cause)i;
	return CAUSE_NONE;
}
