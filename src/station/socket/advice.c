// SPDX-License-Identifier: MIT
#include "station/socket/advice.h"

#include <stddef.h>

const char *advice_for(enum cause cause)
{
	switch (cause) {
	case CAUSE_NONE:
		return NULL;
	case CAUSE_NO_ANSWER:
	case CAUSE_UNSTABLE_READ:
	case CAUSE_INCOMPLETE_READ:
	case CAUSE_INTERRUPTED:
		return "Reseat the cable";
	case CAUSE_SWAPPED:
		return "Plug it in again, and leave it in";
	case CAUSE_WRONG_PANEL:
		return "Wrong model: set aside";
	case CAUSE_DIFFERS:
		return "Wrong contents: set aside";
	case CAUSE_SPD:
		return "Not a panel: unplug it";
	case CAUSE_UNKNOWN_CONTENTS:
		return "Unknown contents: set aside";
	case CAUSE_DAMAGED:
	case CAUSE_BEYOND_REPAIR:
	case CAUSE_UNPROVEN:
	case CAUSE_NOTHING_TO_KEEP:
		return "Damaged contents: set aside";
	case CAUSE_HALF_WRITTEN:
	case CAUSE_CANNOT_TELL:
		return "Half written: send back for writing";
	case CAUSE_WRONG_CHIP:
	case CAUSE_DOES_NOT_FIT:
		return "Wrong chip: set aside";
	case CAUSE_WRITE_PROTECTED:
		return "Write-protected: set aside";
	case CAUSE_VERIFY_FAILED:
		return "Faulty chip: set aside";
	case CAUSE_NO_SERIAL:
		return "No serial: send back for writing";
	case CAUSE_BAD_BARCODE:
	case CAUSE_NOT_WAITING:
		return "Scan the label again";
	case CAUSE_SERIAL_REUSED:
		return "Label already used: set aside";
	case CAUSE_RANGE_USED_UP:
		return "Out of serials: call the engineer";
	case CAUSE_HOOK:
	case CAUSE_READ_ONLY_ADAPTER:
		return "Fixture fault: call the engineer";
	case CAUSE_CLOCK:
		return "Clock is wrong: call the engineer";
	case CAUSE_STATE_FOLDER:
		return "Cannot record: call the engineer";
	case CAUSE_NO_BUS:
		return "Check the fixture's USB cable";
	case CAUSE_BUSY:
		return "Fixture busy: wait or reconnect it";
	case CAUSE_UNAPPROVED_IMAGE:
	case CAUSE_UNKNOWN_PANEL:
		return "Check the label, or call the engineer";
	case CAUSE_LOT_COMPLETE:
		return "Lot complete: open the next lot";
	case CAUSE_TOO_MANY_FAILURES:
		return "Check the fixture, then resume";
	case CAUSE_NO_SERVER:
		return "Wait for the network";
	default:
		return "Call the engineer";
	}
}
