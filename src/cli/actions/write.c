// SPDX-License-Identifier: MIT
/* --write and --edit */
#include "cli/operand.h"
#include "cli/writer.h"
#include "flash/edit.h"
#include "flash/guard.h"

static int apply_sets(void *cli, struct edid_image *image, struct findings *notes)
{
	struct panel panel = { 0 };
	int status;

	edid_image_copy(&panel.image, image);
	status = operand_apply_sets(cli, &panel, notes);
	edid_image_copy(image, &panel.image);
	panel_free(&panel);
	return status;
}

/* What --set says outranks what --keep carries over. */
static int prepare_keep(void *context, struct flash_result *result, struct error *err)
{
	const struct writer *writer = context;

	if (flash_keep(result, writer->cli->options.keep, err))
		return err->status;
	return apply_sets(writer->cli, &result->target, NULL);
}

int action_write(struct cli *cli)
{
	struct writer writer = { 0 };
	struct operand source;
	int status = operand_load(cli, cli->options.operands.items[0], &source);
	const struct flash_job trial = { .force = cli->options.force };

	if (!status && guard_image(&trial, &source.panel.image, NULL, &cli->err))
		status = error_prefix(&cli->err, "%s", source.panel.name);
	if (!status)
		status = writer_open(cli, &writer);
	if (!status) {
		writer.job.request.source = source.panel.name;
		writer.job.typed.source = cli->options.sets.count || cli->options.keep
						  ? NULL
						  : cli->options.operands.items[0];
		writer.job.image = &source.panel.image;
		writer.job.prepare = cli->options.keep ? prepare_keep : NULL;
		status = writer_run(&writer);
	}
	writer_close(&writer);
	operand_free(&source);
	return status;
}

static int prepare_edit(void *context, struct flash_result *result, struct error *err)
{
	const struct writer *writer = context;

	return flash_edit(result, writer->job.force, apply_sets, writer->cli, err);
}

int action_edit(struct cli *cli)
{
	struct buf sets = { 0 };
	struct writer writer;
	int status = writer_open(cli, &writer);

	for (size_t i = 0; i < cli->options.sets.count; i++)
		buf_add_item(&sets, " ", cli->options.sets.items[i]);
	writer.job.request.source = buf_text(&sets);
	writer.job.prepare = prepare_edit;
	if (!status)
		status = writer_run(&writer);
	writer_close(&writer);
	buf_free(&sets);
	return status;
}
