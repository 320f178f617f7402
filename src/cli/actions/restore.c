// SPDX-License-Identifier: MIT
/* --restore */
#include "flash/restore.h"

#include "base/text.h"
#include "cli/writer.h"

int action_restore(struct cli *cli)
{
	const struct options *options = &cli->options;
	const char *operand = options->operands.count ? options->operands.items[0] : NULL;
	struct writer writer = { 0 };
	struct edid_image backup;
	uint64_t id = 0;
	bool is_file = operand && (!text_to_number(operand, INT64_MAX, &id) || !id);
	int status = is_file ? restore_load_file(operand, options->part, options->edid_offset,
						 &backup, &cli->err)
			     : 0;

	if (!status)
		status = writer_open(cli, &writer);
	if (!status) {
		writer.job.purpose = LINEAGE_RESTORE;
		writer.job.restore_id = is_file ? 0 : (int64_t)id;
		writer.job.image = is_file ? &backup : NULL;
		writer.job.request.source = is_file ? operand : NULL;
		status = writer_run(&writer);
	}
	writer_close(&writer);
	return status;
}
