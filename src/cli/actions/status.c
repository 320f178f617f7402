// SPDX-License-Identifier: MIT
/* --status */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/board/board.h"
#include "cli/output.h"
#include "station/client.h"
#include "station/config.h"

#define SYSTEM_CONFIG SYSCONFDIR "/edidflash/station.conf"

static void print_status(struct cli *cli, const json_t *status)
{
	struct buf line = { 0 };
	const json_t *slot;
	size_t i;

	board_describe_station(status, &line);
	output_line(cli, "%s", buf_text(&line));
	if (*json_text_of(status, "warning"))
		output_line(cli, "Warning: %s", json_text_of(status, "warning"));
	json_array_foreach(json_object_get(status, "slots"), i, slot) {
		buf_clear(&line);
		board_describe_slot(slot, &line);
		output_cell(cli, json_text_of(slot, "name"), 12);
		output_cell(cli, json_text_of(slot, "state"), 7);
		output_line(cli, "%s", buf_text(&line));
	}
	buf_free(&line);
}

static int tell(struct cli *cli, const char *socket, json_t *request)
{
	json_t *answer;
	int status = client_ask(socket, request, &answer, &cli->err);

	json_decref(answer);
	return status;
}

static int talk(struct cli *cli, const char *socket)
{
	const struct options *options = &cli->options;
	json_t *answer;

	if (options->slot && !options->scan)
		return error_input(&cli->err, "with --status, --slot says where a --scan goes");
	if ((options->operator_name && tell(cli, socket,
					    json_pack("{ssso}", "command", "operator", "name",
						      json_from_text(options->operator_name)))) ||
	    (options->scan && tell(cli, socket, client_scan_request(options->scan, options->slot))))
		return cli->err.status;
	if (options->watch)
		return board_run(socket, &cli->err);
	if (client_ask(socket, client_status_request(), &answer, &cli->err))
		return cli->err.status;
	if (output_is_json(cli))
		json_add_line(&cli->out, json_incref(answer));
	else
		print_status(cli, answer);
	json_decref(answer);
	return 0;
}

int action_status(struct cli *cli)
{
	const char *config = cli->options.config           ? cli->options.config
			     : access(SYSTEM_CONFIG, R_OK) ? NULL
							   : SYSTEM_CONFIG;
	char *configured = NULL;
	int status = config && !cli->options.socket
			     ? config_peek(config, "socket", &configured, &cli->err)
			     : 0;

	if (!status)
		status = talk(cli, cli->options.socket ? cli->options.socket
				   : configured        ? configured
						       : CONFIG_DEFAULT_SOCKET);
	free(configured);
	return status;
}
