// SPDX-License-Identifier: MIT
#include "cli/writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "cli/operand.h"
#include "cli/output.h"
#include "cli/render/write-report.h"
#include "store/originals/backup.h"

#define BAR_WIDTH 32

static struct write_run run_of(const struct writer *writer)
{
	return (struct write_run){ writer->cli,  &writer->location, &writer->bus->info,
				   &writer->job, writer->report,    writer->announced };
}

static void show_new_notes(struct writer *writer, const struct flash_result *result)
{
	for (; writer->notes_shown < result->notes.count; writer->notes_shown++)
		output_findings(writer->cli, NULL,
				&(struct findings){ &result->notes.items[writer->notes_shown], 1 });
}

static void announce(void *context, const struct flash_result *result)
{
	struct writer *writer = context;
	struct cli *cli = writer->cli;
	const struct write_run run = run_of(writer);
	struct buf plan = { 0 };

	writer->announced = true;
	show_new_notes(writer, result);
	if (writer->job.purpose == LINEAGE_WRITE)
		write_report_conformance(&run, result);
	write_report_plan(&run, result, &plan);
	if (cli->options.dry_run && !output_is_json(cli))
		text_add_safe(&cli->out, buf_text(&plan), true);
	else if (!cli->options.dry_run)
		output_say(cli, "%s", buf_text(&plan));
	output_flush(cli);
	buf_free(&plan);
}

static void progress(void *context, size_t done, size_t total)
{
	static const char bar[BAR_WIDTH + 1] = "################################";
	struct writer *writer = context;

	writer->drew_progress = true;
	fprintf(stderr, "\r  [%-*.*s] %zu/%zu\033[K", BAR_WIDTH, (int)(done * BAR_WIDTH / total),
		bar, done, total);
}

int writer_open(struct cli *cli, struct writer *writer)
{
	const struct options *options = &cli->options;
	char *folder = state_folder(options->state_dir);
	int status;

	*writer = (struct writer){ .cli = cli };
	writer->job = (struct flash_job){
		.request.action = options->action_name,
		.force = options->force,
		.dry_run = options->dry_run,
		.page_size = options->page_size,
		.part = options->part,
		.offset = options->edid_offset,
		.typed = { .bus = options->bus, .state_folder = options->state_dir },
		.context = writer,
		.announce = announce,
		.progress = isatty(STDERR_FILENO) && !options->quiet ? progress : NULL,
	};
	status = operand_open_bus(cli, &writer->location, &writer->bus);
	if (!status)
		status = ledger_open(folder, options->dry_run ? LEDGER_READ : LEDGER_WRITE_ONCE,
				     &writer->ledger, &cli->err);
	free(folder);
	return status;
}

int writer_run(struct writer *writer)
{
	struct flash_result *result = flash_result_new();
	struct cli *cli = writer->cli;
	int status = flash_write(writer->bus, writer->ledger, &writer->job, result, &cli->err);
	const struct write_run run = run_of(writer);

	cli->chip_at_stake = !writer->job.dry_run;
	cli->reported = true;
	if (writer->drew_progress)
		fputs("\r\033[K", stderr);
	show_new_notes(writer, result);
	if (status)
		output_error(cli);
	else
		write_report_success(&run, result);
	if (output_is_json(cli))
		write_report_json(&run, result, status);
	flash_result_free(result);
	return status;
}

void writer_close(struct writer *writer)
{
	json_decref(writer->report);
	ledger_close(writer->ledger);
	bus_close(writer->bus);
}
