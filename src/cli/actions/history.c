// SPDX-License-Identifier: MIT
/* --history */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/output.h"
#include "cli/render/history-row.h"
#include "cli/render/history-summary.h"
#include "cli/render/report.h"
#include "discover/locate.h"
#include "line/history.h"
#include "station/config.h"
#include "store/lots.h"
#include "store/originals/backup.h"

#define TIME_SIZE 32

/* The rows come from a ledger in a folder, or else from a line. */
struct history {
	struct cli *cli;
	char *folder;
	struct ledger *ledger;
	struct line_history *line;
	bool lists_rows;
	bool summarises;
	bool any;
	struct yield yield;
};

/*
 * A local date or time, or UTC with a Z. An end takes in all of the day, minute or second that it
 * names.
 */
static int parse_time(const char *text, bool is_end, char utc[static TIME_SIZE], struct error *err)
{
	static const struct {
		const char *format;
		int seconds;
	} forms[] = {
		{ "%Y-%m-%dT%H:%M:%S", 1 }, { "%Y-%m-%d %H:%M:%S", 1 }, { "%Y-%m-%dT%H:%M", 60 },
		{ "%Y-%m-%d %H:%M", 60 },   { "%Y-%m-%d", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		struct tm fields = { .tm_isdst = -1 };
		const char *rest = strptime(text, forms[i].format, &fields);
		struct tm normal = fields;
		time_t moment;

		if (rest && *rest == '.')
			rest += 1 + strspn(rest + 1, "0123456789");
		timegm(&normal);
		if (!rest || (*rest && strcmp(rest, "Z") != 0) ||
		    normal.tm_mday != fields.tm_mday || fields.tm_year < 70)
			continue;
		fields.tm_mday += is_end && !forms[i].seconds;
		moment = (*rest ? timegm(&fields) : mktime(&fields)) +
			 (is_end ? forms[i].seconds : 0);
		strftime(utc, TIME_SIZE, "%Y-%m-%dT%H:%M:%S.000Z", gmtime_r(&moment, &fields));
		return 0;
	}
	return error_input(err, "\"%.60s\" is not a time; write 2026-01-31 or \"2026-01-31 14:00\"",
			   text);
}

static bool take_row(void *context, const struct ledger_row *row)
{
	struct history *history = context;
	struct cli *cli = history->cli;

	history->any = true;
	if (history->summarises)
		yield_add(&history->yield, row);
	if (history->lists_rows) {
		history_row(cli, history->folder, row);
		output_flow(cli);
	}
	return !cli->out_errno;
}

static int open_source(struct history *history)
{
	const struct options *options = &history->cli->options;
	struct error *err = &history->cli->err;
	char *configured = NULL;

	if (options->line && (options->state_dir || options->config))
		return error_input(err, "--line reads the line's server and no ledger, so it takes "
					"no --state-dir or --config");
	if (options->line)
		return line_history_open(options->line, &history->line, err);
	if (options->config && config_peek(options->config, "state-dir", &configured, err))
		return err->status;
	history->folder = state_folder(options->state_dir ? options->state_dir : configured);
	free(configured);
	return ledger_open(history->folder, LEDGER_READ, &history->ledger, err);
}

static int write_report(struct history *history, const char *lot_name)
{
	struct error *err = &history->cli->err;
	struct lot lot = { 0 };

	if (lot_name &&
	    (history->line ? line_history_quantity(history->line, lot_name, &lot.quantity, err)
			   : lots_find(history->ledger, lot_name, &lot, err)))
		return err->status;
	report_write(history->cli, &history->yield, lot.quantity);
	return 0;
}

static int show(struct history *history, const struct ledger_filter *filter)
{
	struct cli *cli = history->cli;

	if (history->lists_rows)
		history_heading(cli);
	if (history->line ? line_history_each(history->line, filter, take_row, history, &cli->err)
			  : ledger_each(history->ledger, filter, take_row, history, &cli->err))
		return cli->err.status;
	if (!history->any)
		output_say(cli, "Nothing %s%s matches.",
			   history->line ? "on the line" : "in the ledger of ",
			   history->line ? "" : history->folder);
	yield_finish(&history->yield);
	if (cli->options.format == FORMAT_HTML)
		return write_report(history, filter->lot);
	if (history->summarises)
		history_summary(cli, &history->yield);
	return 0;
}

/* Where the filter's texts lie. */
struct filter_texts {
	char since[TIME_SIZE];
	char until[TIME_SIZE];
	struct location location;
};

/* A path that a row shows is taken as it is, though its bus is gone or is another machine's. */
static int choose_bus(const struct options *options, struct ledger_filter *filter,
		      struct location *location, struct error *err)
{
	if (locate(options->bus, false, location, err)) {
		filter->bus = options->bus;
		return text_starts(options->bus, "path:") ? 0 : (int)err->status;
	}
	filter->bus = location->bus.key;
	filter->former_bus = *location->bus.former_key ? location->bus.former_key : NULL;
	return 0;
}

static int make_filter(const struct options *options, struct ledger_filter *filter,
		       struct filter_texts *texts, struct error *err)
{
	static const char *const results[] = { LEDGER_PASS, LEDGER_FAIL, LEDGER_UNFINISHED,
					       LEDGER_RELEASED, NULL };
	int result = options->result ? text_choice(options->result, results) : -1;

	*filter = (struct ledger_filter){ .serial = options->serial,
					  .station = options->station,
					  .slot = options->slot,
					  .lot = options->lot,
					  .result = result < 0 ? NULL : results[result],
					  .since = options->since ? texts->since : NULL,
					  .until = options->until ? texts->until : NULL,
					  .limit = options->limit,
					  .newest_first = options->limit };
	if (options->result && result < 0)
		return error_input(err, "--result takes pass, fail, unfinished or released");
	if ((options->since && parse_time(options->since, false, texts->since, err)) ||
	    (options->until && parse_time(options->until, true, texts->until, err)))
		return err->status;
	return options->bus ? choose_bus(options, filter, &texts->location, err) : 0;
}

int action_history(struct cli *cli)
{
	const struct options *options = &cli->options;
	bool report = options->format == FORMAT_HTML;
	struct history history = {
		.cli = cli,
		.lists_rows = !report && !options->summary,
		.summarises = report || options->summary || options->format <= FORMAT_TEXT,
		.yield = { .newest_first = options->limit, .labels = report },
	};
	struct ledger_filter filter;
	struct filter_texts texts;
	int status = make_filter(options, &filter, &texts, &cli->err);

	filter.brief = !history.lists_rows;
	if (!status)
		status = open_source(&history);
	if (!status)
		status = show(&history, &filter);
	yield_free(&history.yield);
	line_history_close(history.line);
	ledger_close(history.ledger);
	free(history.folder);
	return status;
}
