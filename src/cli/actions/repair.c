// SPDX-License-Identifier: MIT
/* --repair and --fix-checksum */
#include <stdlib.h>
#include <string.h>

#include "base/shell.h"
#include "cli/output.h"
#include "cli/render/known.h"
#include "cli/render/view.h"
#include "cli/writer.h"
#include "edid/check.h"
#include "flash/repair/repair.h"
#include "flash/repair/seals.h"
#include "library/differences.h"

struct repairer {
	struct writer writer; /* first, since the job's context is the writer */
	struct repair_request request;
	struct repair_report report;
	struct buf command;
	struct buf file;
};

/* Advice repeats the options that lead to this EDID and this library. */
static void word_commands(const struct options *options, struct repairer *repairer)
{
	struct buf *command = &repairer->command;

	buf_add_text(command, "edidflash");
	shell_add_option(command, "--bus", options->bus);
	shell_add_option(command, "--chip", options->chip);
	shell_add_option(command, "--offset", options->offset);
	shell_add_option(command, "--force", options->force & FLASH_FORCE_BUS ? "bus" : NULL);
	shell_add_option(command, "--state-dir", options->state_dir);
	for (size_t i = 0; i < options->panel_dirs.count; i++)
		shell_add_option(command, "--panel-dir", options->panel_dirs.items[i]);
	repairer->request.wording.command = buf_text(command);
	if (!options->operands.count)
		return;
	shell_add_word(&repairer->file, options->operands.items[0]);
	if (options->pick)
		buf_printf(&repairer->file, " --pick %u", options->pick);
	repairer->request.wording.file = buf_text(&repairer->file);
}

static json_t *candidate_json(const struct library_match *match, const struct edid_image *found)
{
	json_t *object = known_json(&match->known);
	struct edid_changes changes;

	differences_list(found, &match->known, &changes);
	json_put(object, "distance", json_integer((json_int_t)match->distance));
	json_put(object, "changes", view_changes_json(&changes));
	edid_changes_free(&changes);
	return object;
}

static json_t *report_json(const struct repair_report *report, const struct edid_image *found)
{
	json_t *candidates = json_array();
	json_t *twins = json_array();

	for (size_t i = 0; report->kind && i < report->proof.twin_count; i++)
		json_array_append_new(twins, known_json(&report->proof.twins[i]));
	for (size_t i = 0; i < report->candidates.count; i++)
		json_array_append_new(candidates,
				      candidate_json(&report->candidates.items[i], found));
	return json_pack("{ss?soso}", "repair", report->kind, "twins", twins, "candidates",
			 candidates);
}

static int prepare(void *context, struct flash_result *result, struct error *err)
{
	struct repairer *repairer = context;
	int status;

	proof_free(&repairer->report.proof);
	status = repair_chip(&repairer->request, result, &repairer->report, err);
	json_decref(repairer->writer.report);
	repairer->writer.report = output_is_json(repairer->writer.cli)
					  ? report_json(&repairer->report, &result->before)
					  : NULL;
	return status;
}

static int repair_on_chip(struct cli *cli, struct repairer *repairer)
{
	struct writer *writer = &repairer->writer;
	int status = writer_open(cli, writer);

	writer->job.prepare = prepare;
	writer->job.reads_undeclared = true;
	if (!status)
		status = writer_run(writer);
	writer_close(writer);
	return status;
}

static void say_changes(const struct cli *cli, const struct edid_changes *changes)
{
	struct buf lines = { 0 };

	view_changes(changes, "  ", &lines);
	if (lines.size)
		output_say(cli, "%.*s", (int)lines.size - 1, lines.data);
	buf_free(&lines);
}

/* The image's own keys, as --decode gives them, and the repair's. */
static void emit_json(struct cli *cli, const struct operand *source, json_t *report, int status)
{
	if (!status) {
		struct view view;
		json_t *image;

		view_open(cli, source, &view);
		image = view_json(cli, &view);

		json_object_update_missing(report, image);
		json_decref(image);
		view_close(&view);
	}
	json_add_line(&cli->out, output_outcome(cli, report, status));
}

static int repair_source(struct cli *cli, struct repairer *repairer, struct operand *source)
{
	struct edid_image *image = &source->panel.image;
	struct edid_changes changes = { 0 };
	struct findings notes = { 0 };
	struct edid_image found;
	int status;

	edid_image_copy(&found, image);
	status = repair_dump(&repairer->request, image, &notes, &repairer->report, &cli->err);
	if (status)
		error_prefix(&cli->err, "%s", source->panel.name);
	else if (!notes.count)
		findings_add(&notes, FINDING_NOTE, "nothing needs repair");
	else
		edid_diff(&found, image, &changes);
	output_findings(cli, source->panel.name, &notes);
	say_changes(cli, &changes);
	if (output_is_json(cli) && !(status && cli->to_file)) {
		json_t *report = report_json(&repairer->report, &found);

		json_put(report, "changes", view_changes_json(&changes));
		json_put(report, "notes", output_findings_json(&notes));
		if (status)
			output_error(cli);
		cli->reported = true;
		emit_json(cli, source, report, status);
	} else if (!status && !cli->options.dry_run) {
		status = view_emit(cli, source, output_is_terminal(cli) ? FORMAT_HEX : FORMAT_BIN);
	}
	if (!status && !cli->options.dry_run && repairer->report.kind &&
	    !strcmp(repairer->report.kind, "sealed"))
		seals_remember(library_folder(repairer->request.library), &found, image);
	edid_changes_free(&changes);
	findings_free(&notes);
	return status;
}

static int run(struct cli *cli, enum repair_policy policy, struct library *library)
{
	struct repairer *repairer = alloc_zero(sizeof(*repairer));
	struct operand source;
	int status;

	repairer->request = (struct repair_request){ .policy = policy, .library = library };
	word_commands(&cli->options, repairer);
	if (cli->options.operands.count) {
		status = operand_load(cli, cli->options.operands.items[0], &source);
		if (!status)
			status = repair_source(cli, repairer, &source);
		operand_free(&source);
	} else {
		status = repair_on_chip(cli, repairer);
	}
	proof_free(&repairer->report.proof);
	buf_free(&repairer->command);
	buf_free(&repairer->file);
	free(repairer);
	return status;
}

static int repair_like(struct cli *cli)
{
	unsigned int pick = cli->options.pick;
	struct operand twin;
	int status;

	/* With a SOURCE to repair, --pick chooses within that. */
	if (cli->options.operands.count)
		cli->options.pick = 0;
	status = operand_load(cli, cli->options.like, &twin);
	cli->options.pick = pick;
	if (!status && edid_require_sound(&twin.panel.image, &cli->err))
		status = error_prefix(&cli->err, "%s cannot be a twin", twin.panel.name);
	if (!status) {
		struct library *library = library_of(&twin.panel.image, cli->options.like);

		status = run(cli, REPAIR_PROVEN, library);
		library_close(library);
	}
	operand_free(&twin);
	return status;
}

int action_repair(struct cli *cli)
{
	return cli->options.like ? repair_like(cli) : run(cli, REPAIR_PROVEN, cli->library);
}

int action_fix_checksum(struct cli *cli)
{
	bool trusts_user = cli->options.operands.count || cli->options.force & FLASH_FORCE_IMAGE;

	return run(cli, trusts_user ? REPAIR_SEAL : REPAIR_CHECKSUMS, cli->library);
}
