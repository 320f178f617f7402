// SPDX-License-Identifier: MIT
/* --status */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/board/board.h"
#include "cli/board/describe.h"
#include "cli/output.h"
#include "station/config.h"
#include "station/socket/client.h"

#define SYSTEM_CONFIG SYSCONFDIR "/edidflash/station.conf"

static void print_status(struct cli *cli, const json_t *status)
{
	struct buf line = { 0 };
	const json_t *slot;
	size_t i;

	describe_station(status, &line);
	output_line(cli, "%s", buf_text(&line));
	buf_clear(&line);
	describe_work(status, &line);
	if (line.size)
		output_line(cli, "%s", buf_text(&line));
	if (*json_text_of(status, "warning"))
		output_line(cli, "Warning: %s", json_text_of(status, "warning"));
	json_array_foreach(json_object_get(status, "slots"), i, slot) {
		buf_clear(&line);
		describe_slot(slot, &line);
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

/* The operator is named first, so that a release is recorded under that name. */
static int tell_all(struct cli *cli, const char *socket)
{
	const struct options *o = &cli->options;

	if (o->slot && !o->scan && !o->resume)
		return error_input(&cli->err, "with --status, --slot goes with --scan or --resume");
	if (!o->lot != !o->quantity)
		return error_input(&cli->err,
				   "a lot is opened with both --lot NAME and --quantity N");
	if ((o->operator_name &&
	     tell(cli, socket, client_request("operator", "name", o->operator_name))) ||
	    (o->close_lot && tell(cli, socket, client_request("close-lot", NULL, NULL))) ||
	    (o->lot && tell(cli, socket, client_lot_request(o->lot, o->quantity))) ||
	    (o->release && tell(cli, socket, client_request("release", "serial", o->release))) ||
	    (o->resume && tell(cli, socket, client_request("resume", "slot", o->slot))) ||
	    (o->scan && tell(cli, socket, client_scan_request(o->scan, o->slot))))
		return cli->err.status;
	if (o->release)
		output_say(cli, "The serial %s is released, and can be scanned again.", o->release);
	return 0;
}

static int talk(struct cli *cli, const char *socket)
{
	const struct options *options = &cli->options;
	json_t *answer;

	if (tell_all(cli, socket))
		return cli->err.status;
	if (options->watch)
		return board_run(socket, &cli->err);
	if (client_ask(socket, client_request("status", NULL, NULL), &answer, &cli->err))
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
