// SPDX-License-Identifier: MIT
/* --write and --edit */
#include "cli/operand.h"
#include "cli/writer.h"
#include "edid/check.h"
#include "edid/contents.h"
#include "flash/edit.h"

static int apply_sets(struct cli *cli, struct flash_result *result, struct findings *notes)
{
	struct panel panel = { 0 };
	int status;

	edid_image_copy(&panel.image, &result->target);
	status = operand_apply_sets(cli, &panel, notes);
	edid_image_copy(&result->target, &panel.image);
	panel_free(&panel);
	return status;
}

/* What --set says outranks what --keep carries over. */
static int prepare_keep(void *context, struct flash_result *result, struct error *err)
{
	const struct writer *writer = context;

	if (flash_keep(result, writer->cli->options.keep, err))
		return err->status;
	return apply_sets(writer->cli, result, NULL);
}

int action_write(struct cli *cli)
{
	struct writer writer = { 0 };
	struct operand source;
	int status = operand_load(cli, cli->options.operands.items[0], &source);
	const struct flash_job trial = { .force = cli->options.force };

	if (!status && flash_check_image(&trial, &source.panel.image, NULL, &cli->err))
		status = error_prefix(&cli->err, "%s", source.panel.name);
	if (!status)
		status = writer_open(cli, &writer);
	if (!status) {
		writer.job.request.source = source.panel.name;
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
	struct edid_image *target = &result->target;

	if (!edid_recognisable(target->data))
		return error_set(err, STATUS_REFUSED, CAUSE_UNKNOWN_CONTENTS,
				 "the chip holds no EDID to edit; use --write");
	/* A backup can run on past the EDID. */
	if (target->size > edid_declared_size(target->data, target->size))
		target->size = edid_declared_size(target->data, target->size);
	if (apply_sets(writer->cli, result, &result->notes) ||
	    flash_require_same_write(result, err))
		return err->status;
	if (writer->job.force & FLASH_FORCE_IMAGE || !edid_require_sound(target, err))
		return 0;
	if (!edid_require_sound(&result->before, &(struct error){ 0 }))
		return error_prefix(err, "the edit would leave no sound EDID");
	err->status = STATUS_REFUSED;
	err->cause = CAUSE_DAMAGED;
	error_prefix(err, "the chip's EDID is damaged");
	return error_append(err, ". Repair it first with --fix-checksum");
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
