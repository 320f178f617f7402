// SPDX-License-Identifier: MIT
/* --fix-checksum */
#include "cli/output.h"
#include "cli/render/view.h"
#include "cli/writer.h"
#include "flash/repair.h"

static int prepare(void *context, struct flash_result *result, struct error *err)
{
	const struct writer *writer = context;

	return repair_target(&writer->cli->catalogue, result, err);
}

static int fix_chip(struct cli *cli)
{
	struct writer writer;
	int status = writer_open(cli, &writer);

	writer.job.prepare = prepare;
	if (!status)
		status = writer_run(&writer);
	writer_close(&writer);
	return status;
}

static int fix_source(struct cli *cli)
{
	struct findings notes = { 0 };
	struct operand source;
	int status = operand_load(cli, cli->options.operands.items[0], &source);

	if (!status && repair_image(&cli->catalogue, &source.panel.image, &notes, &cli->err))
		status = error_prefix(&cli->err, "%s", source.panel.name);
	if (!status && !notes.count)
		findings_add(&notes, FINDING_NOTE, "nothing needs repair");
	if (!status)
		output_findings(cli, source.panel.name, &notes);
	if (!status && !cli->options.dry_run)
		status = view_emit(cli, &source, output_is_terminal(cli) ? FORMAT_HEX : FORMAT_BIN);
	findings_free(&notes);
	operand_free(&source);
	return status;
}

int action_fix_checksum(struct cli *cli)
{
	return cli->options.operands.count ? fix_source(cli) : fix_chip(cli);
}
