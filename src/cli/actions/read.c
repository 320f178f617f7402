// SPDX-License-Identifier: MIT
/* --read */
#include "cli/output.h"
#include "cli/render/view.h"

int action_read(struct cli *cli)
{
	struct operand chip;
	int status = operand_read_chip(cli, true, &chip);

	if (!status)
		status = view_emit(cli, &chip, output_is_terminal(cli) ? FORMAT_TEXT : FORMAT_BIN);
	/* What was read is still given, but a script must not take it for the whole. */
	if (!status && chip.cut_short) {
		status = error_set(&cli->err, STATUS_BUS, CAUSE_INCOMPLETE_READ,
				   "%s: the output holds only the first %zu bytes of the EDID",
				   chip.panel.name, chip.panel.image.size);
		output_error(cli);
		cli->reported = true;
	}
	operand_free(&chip);
	return status;
}
