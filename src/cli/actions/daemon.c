// SPDX-License-Identifier: MIT
/* --daemon */
#include <stdio.h>

#include "cli/output.h"
#include "station/config.h"
#include "station/station.h"

static void print_line(void *context, bool is_warning, const char *line)
{
	const struct options *options = context;

	if (is_warning || !options->quiet)
		fprintf(stderr, "edidflash: %s\n", line);
	if (options->format == FORMAT_JSON) {
		struct buf out = { 0 };

		json_add_line(&out, json_pack("{ssso}", "level", is_warning ? "warning" : "note",
					      "text", json_from_text(line)));
		fputs(out.data, stdout);
		fflush(stdout);
		buf_free(&out);
	}
}

static int check_only(struct cli *cli, const struct station_options *options)
{
	struct config *config;
	int status = config_load(options, &config, &cli->err);

	if (!status)
		output_say(cli, "%s is sound.", options->config);
	if (!status && output_is_json(cli))
		json_add_line(&cli->out, output_outcome(cli, json_object(), 0));
	config_drop(config);
	return status;
}

int action_daemon(struct cli *cli)
{
	const struct station_options options = {
		.config = cli->options.config,
		.state_dir = cli->options.state_dir,
		.panel_dirs = cli->options.panel_dirs.items,
		.panel_dir_count = cli->options.panel_dirs.count,
		.log = print_line,
		.context = &cli->options,
	};

	return cli->options.dry_run ? check_only(cli, &options) : station_run(&options, &cli->err);
}
