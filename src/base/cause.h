// SPDX-License-Identifier: MIT
/*
 * Why something failed. The program compares causes as this enum. Scripts, hooks and the ledger see
 * each as a word, which never changes once it is released.
 */
#ifndef EDIDFLASH_BASE_CAUSE_H
#define EDIDFLASH_BASE_CAUSE_H

enum cause {
	CAUSE_NONE,
	/* The request, or a file that it names */
	CAUSE_INPUT,
	CAUSE_BAD_IMAGE,
	CAUSE_UNKNOWN_PANEL,
	CAUSE_STATE_FOLDER,
	/* Reaching the chip */
	CAUSE_NO_BUS,
	CAUSE_NO_MODULE,
	CAUSE_NO_PERMISSION,
	CAUSE_BUSY,
	CAUSE_NO_ANSWER,
	CAUSE_UNSTABLE_READ,
	CAUSE_INCOMPLETE_READ,
	CAUSE_SWAPPED,
	/* A guard */
	CAUSE_SYSTEM_BUS,
	CAUSE_SPD,
	CAUSE_UNKNOWN_CONTENTS,
	CAUSE_DAMAGED,
	CAUSE_HALF_WRITTEN,
	CAUSE_CANNOT_TELL,
	CAUSE_BEYOND_REPAIR,
	CAUSE_UNPROVEN,
	CAUSE_NOTHING_TO_KEEP,
	CAUSE_WRONG_PANEL,
	CAUSE_WRONG_CHIP,
	CAUSE_DOES_NOT_FIT,
	/* A write or a comparison */
	CAUSE_WRITE_PROTECTED,
	CAUSE_READ_ONLY_ADAPTER,
	CAUSE_VERIFY_FAILED,
	CAUSE_INTERRUPTED,
	CAUSE_DIFFERS,
	/* The kernel's override */
	CAUSE_LOCKDOWN,
	CAUSE_NEEDS_REBOOT,
	CAUSE_OVERRIDE_FAILED,
	/* A station */
	CAUSE_NO_STATION,
	CAUSE_BAD_REQUEST,
	CAUSE_NOT_WAITING,
	CAUSE_BAD_BARCODE,
	CAUSE_SERIAL_REUSED,
	CAUSE_RANGE_USED_UP,
	CAUSE_HOOK,
	CAUSE_NO_SERIAL,
	CAUSE_CLOCK,
	CAUSE_UNAPPROVED_IMAGE,
	CAUSE_LOT_COMPLETE,
	CAUSE_TOO_MANY_FAILURES,
	/* A line of stations */
	CAUSE_NO_SERVER,
	CAUSE_LINE_REFUSED,
};

/* The cause's word, or NULL for CAUSE_NONE. */
const char *cause_name(enum cause cause);

/* The cause that a word stands for; CAUSE_NONE for NULL or a word that is not known. */
enum cause cause_from_name(const char *name);

#endif
