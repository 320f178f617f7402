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
#include "discover/locate.h"
#include "station/config.h"
#include "store/backup.h"

#define TIME_SIZE 32

struct history {
	struct cli *cli;
	char *folder;
	json_int_t attempts;
	json_int_t passed;
	json_t *causes; /* a count for each */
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
	bool passed = row->result && !strcmp(row->result, LEDGER_PASS);
	const char *cause = row->cause ? row->cause : LEDGER_UNFINISHED;

	history->attempts++;
	history->passed += passed;
	if (!passed)
		json_object_set_new(
			history->causes, cause,
			json_integer(json_integer_value(json_object_get(history->causes, cause)) +
				     1));
	if (!cli->options.summary) {
		history_row(cli, history->folder, row);
		output_flow(cli);
	}
	return !cli->out_errno;
}

static void summary_row(struct cli *cli, const char *name, json_int_t count)
{
	if (cli->options.format != FORMAT_CSV) {
		output_line(cli, "%8lld  %s", (long long)count, name);
		return;
	}
	history_csv_cell(&cli->out, name, false);
	buf_printf(&cli->out, "%lld\r\n", (long long)count);
}

static void summarise(const struct history *history)
{
	double yield = history->attempts ? (double)history->passed / (double)history->attempts : 0;
	json_int_t failed = history->attempts - history->passed;
	struct cli *cli = history->cli;
	const char *cause;
	json_t *count;

	if (output_is_json(cli)) {
		json_add_line(&cli->out,
			      json_pack("{sIsIsIsosO}", "attempts", history->attempts, "passed",
					history->passed, "failed", failed, "yield",
					history->attempts ? json_real(yield) : json_null(),
					"causes", history->causes));
		return;
	}
	if (cli->options.format == FORMAT_CSV) {
		buf_add_text(&cli->out, "outcome,count\r\n");
		summary_row(cli, LEDGER_PASS, history->passed);
	} else {
		buf_printf(&cli->out, "%sAttempts: %lld, passed: %lld, failed: %lld",
			   cli->options.summary ? "" : "\n", (long long)history->attempts,
			   (long long)history->passed, (long long)failed);
		buf_printf(&cli->out, history->attempts ? ", yield: %.1f%%\n" : "\n", yield * 100);
	}
	json_object_foreach(history->causes, cause, count)
		summary_row(cli, cause, json_integer_value(count));
}

static int show(struct history *history, const struct ledger_filter *filter)
{
	struct cli *cli = history->cli;
	struct ledger *ledger;
	int status = ledger_open(history->folder, LEDGER_READ, &ledger, &cli->err);

	if (status)
		return status;
	if (!cli->options.summary)
		history_heading(cli);
	status = ledger_each(ledger, filter, take_row, history, &cli->err);
	if (!status && (cli->options.summary || cli->options.format <= FORMAT_TEXT))
		summarise(history);
	if (!status && !history->attempts)
		output_say(cli, "Nothing in the ledger of %s matches.", history->folder);
	ledger_close(ledger);
	return status;
}

int action_history(struct cli *cli)
{
	static const char *const results[] = { LEDGER_PASS, LEDGER_FAIL, LEDGER_UNFINISHED, NULL };
	const struct options *options = &cli->options;
	struct ledger_filter filter = { .serial = options->serial,
					.slot = options->slot,
					.limit = options->limit,
					.newest_first = options->limit };
	struct history history = { .cli = cli };
	struct location location;
	char since[TIME_SIZE];
	char until[TIME_SIZE];
	char *configured = NULL;
	int status;

	if (options->result && text_choice(options->result, results) < 0)
		return error_input(&cli->err, "--result takes pass, fail or unfinished");
	if ((options->since && parse_time(options->since, false, since, &cli->err)) ||
	    (options->until && parse_time(options->until, true, until, &cli->err)) ||
	    (options->bus && locate(options->bus, false, &location, &cli->err)) ||
	    (options->config && config_peek(options->config, "state-dir", &configured, &cli->err)))
		return cli->err.status;
	filter.result = options->result ? results[text_choice(options->result, results)] : NULL;
	filter.since = options->since ? since : NULL;
	filter.until = options->until ? until : NULL;
	filter.bus = options->bus ? location.bus.key : NULL;
	history.folder = state_folder(options->state_dir ? options->state_dir : configured);
	history.causes = json_object();
	status = show(&history, &filter);
	json_decref(history.causes);
	free(history.folder);
	free(configured);
	return status;
}
