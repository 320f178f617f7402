// SPDX-License-Identifier: MIT
/*
 * One run of the program. An action is the one thing that a run does, and has a file in actions/.
 * Its data goes to cli->out, and everything else to standard error.
 */
#ifndef EDIDFLASH_CLI_CLI_H
#define EDIDFLASH_CLI_CLI_H

#include "base/file.h"
#include "base/json.h"
#include "cli/options.h"
#include "library/library.h"
#include "panel/catalogue.h"

struct cli {
	struct options options;
	struct catalogue catalogue;
	struct library *library; /* read on first use */
	struct error err;
	struct buf out;
	struct file_writer writer; /* for --output */
	bool to_file;
	bool emitted;
	bool reported;      /* the action has told of its own failure */
	bool chip_at_stake; /* the exit code speaks of the chip, whatever happens to the output */
	int out_errno;
	struct buf makers; /* hwdata's pnp.ids, once needed */
};

/* One for each action. Each returns the exit code, with cli->err set for 2 and above. */
int action_list(struct cli *cli);
int action_list_panels(struct cli *cli);
int action_read(struct cli *cli);
int action_write(struct cli *cli);
int action_verify(struct cli *cli);
int action_edit(struct cli *cli);
int action_fix_checksum(struct cli *cli);
int action_restore(struct cli *cli);
int action_history(struct cli *cli);
int action_generate(struct cli *cli);
int action_decode(struct cli *cli);
int action_check(struct cli *cli);
int action_diff(struct cli *cli);
int action_learn(struct cli *cli);
int action_forget(struct cli *cli);
int action_find(struct cli *cli);
int action_repair(struct cli *cli);
int action_test_write(struct cli *cli);
int action_override(struct cli *cli);
int action_daemon(struct cli *cli);
int action_status(struct cli *cli);
int action_help(struct cli *cli);
int action_version(struct cli *cli);

#endif
