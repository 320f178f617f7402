// SPDX-License-Identifier: MIT
/*
 * What the actions that write to a chip share. An action opens a writer, fills in the rest of its
 * job, and runs it; the writer tells the user how it goes.
 */
#ifndef EDIDFLASH_CLI_WRITER_H
#define EDIDFLASH_CLI_WRITER_H

#include "cli/cli.h"
#include "discover/locate.h"
#include "flash/flash.h"

struct writer {
	struct cli *cli;
	struct location location;
	struct bus *bus;
	struct ledger *ledger;
	struct flash_job job; /* its context is the writer */
	json_t *report;       /* more keys for the JSON report, or NULL; the writer frees it */
	size_t notes_shown;
	bool announced;
	bool drew_progress;
};

/* Close the writer either way. */
int writer_open(struct cli *cli, struct writer *writer);
int writer_run(struct writer *writer);
void writer_close(struct writer *writer);

#endif
