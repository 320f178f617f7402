// SPDX-License-Identifier: MIT
/*
 * Decides what a repair writes, for the command line and the station alike. A repair is proven if
 * library/repair/prover.h makes it. A seal is a new checksum with no proof that the other bytes are
 * right.
 */
#ifndef EDIDFLASH_FLASH_REPAIR_REPAIR_H
#define EDIDFLASH_FLASH_REPAIR_REPAIR_H

#include "flash/job.h"
#include "flash/repair/advice.h"
#include "library/repair/proof.h"

enum repair_policy {
	REPAIR_PROVEN,         /* only what is proven */
	REPAIR_PROVEN_OR_SEAL, /* else seal, unless a known image shows that other bytes are wrong
				*/
	REPAIR_CHECKSUMS,      /* the same, but refuse to restore those bytes as well */
	REPAIR_SEAL,           /* seal whatever the known images say, as after an edit by hand */
};

struct repair_request {
	enum repair_policy policy;
	struct library *library;
	struct repair_wording wording;
};

/* What a repair rested on, or what came nearest. It points into the library. */
struct repair_report {
	const char *kind; /* "proven" or "sealed"; NULL if nothing was repaired */
	struct proof proof;
	struct repair_candidates candidates;
};

/* Repair a dump in place, or refuse with STATUS_REFUSED. Free report->proof either way. */
int repair_dump(const struct repair_request *request, struct edid_image *image,
		struct findings *notes, struct repair_report *report, struct error *err);

/*
 * The same as a job's `prepare`: it sets result->target and result->repair, and refuses a chip that
 * another write left half written.
 */
int repair_chip(const struct repair_request *request, struct flash_result *result,
		struct repair_report *report, struct error *err);

/* repair_chip() with the library of this state folder, and no commands in its messages. */
int repair_unattended(const char *state_folder, struct catalogue *catalogue,
		      enum repair_policy policy, struct flash_result *result, struct error *err);

#endif
