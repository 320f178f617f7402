// SPDX-License-Identifier: MIT
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>

#include "cli/output.h"
#include "flash/repair/known-good.h"
#include "store/originals/backup.h"

static int (*const actions[])(struct cli *cli) = {
	[ACTION_LIST] = action_list,
	[ACTION_LIST_PANELS] = action_list_panels,
	[ACTION_READ] = action_read,
	[ACTION_WRITE] = action_write,
	[ACTION_VERIFY] = action_verify,
	[ACTION_EDIT] = action_edit,
	[ACTION_FIX_CHECKSUM] = action_fix_checksum,
	[ACTION_RESTORE] = action_restore,
	[ACTION_HISTORY] = action_history,
	[ACTION_GENERATE] = action_generate,
	[ACTION_DECODE] = action_decode,
	[ACTION_CHECK] = action_check,
	[ACTION_DIFF] = action_diff,
	[ACTION_LEARN] = action_learn,
	[ACTION_FORGET] = action_forget,
	[ACTION_FIND] = action_find,
	[ACTION_REPAIR] = action_repair,
	[ACTION_TEST_WRITE] = action_test_write,
	[ACTION_OVERRIDE] = action_override,
	[ACTION_DAEMON] = action_daemon,
	[ACTION_STATUS] = action_status,
	[ACTION_HELP] = action_help,
	[ACTION_VERSION] = action_version,
};

static int run(struct cli *cli, int argc, char **argv)
{
	const struct words *folders = &cli->options.panel_dirs;
	char *folder;

	if (options_parse(argc, argv, &cli->options, &cli->err))
		return error_append(&cli->err, "; see edidflash --help");
	if (catalogue_open(&cli->catalogue, folders->items, folders->count, &cli->err) ||
	    output_begin(cli))
		return cli->err.status;
	folder = state_folder(cli->options.state_dir);
	cli->library = known_good_open(folder, &cli->catalogue);
	free(folder);
	return actions[cli->options.action](cli);
}

int main(int argc, char **argv)
{
	struct cli cli = { 0 };
	int status;

	/* A file size limit is then an error to report, like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	/* The default slack of 50 us would be paid on every poll of every page. */
	prctl(PR_SET_TIMERSLACK, 1000UL);
	status = run(&cli, argc, argv);
	if (status > STATUS_DIFFERENT && !cli.reported) {
		output_error(&cli);
		/* A failure replaces no file: its JSON goes to standard output. */
		buf_clear(&cli.out);
		output_end(&cli, status);
		if (output_is_json(&cli))
			json_add_line(&cli.out, output_outcome(&cli, json_object(), status));
	}
	status = output_end(&cli, status);
	if (cli.library)
		output_findings(&cli, NULL, library_warnings(cli.library));
	library_close(cli.library);
	catalogue_close(&cli.catalogue);
	options_free(&cli.options);
	buf_free(&cli.out);
	buf_free(&cli.makers);
	return status;
}
