// SPDX-License-Identifier: MIT
/* --generate */
#include <stdlib.h>

#include "base/text.h"
#include "cli/output.h"
#include "cli/render/view.h"
#include "edid/check.h"
#include "edid/contents.h"

static void say_where_panels_go(const struct cli *cli)
{
	char *folder = catalogue_user_folder();

	if (folder && cli->to_file && cli->options.format == FORMAT_PANEL &&
	    !text_starts(cli->options.output, folder))
		output_say(cli, "%s can be used as a SOURCE. To use it by name, put it in %s/",
			   cli->options.output, folder);
	free(folder);
}

int action_generate(struct cli *cli)
{
	struct operand source;
	int status = operand_load(cli, cli->options.operands.items[0], &source);

	if (!status && !edid_recognisable(source.panel.image.data) &&
	    edid_require_sound(&source.panel.image, &cli->err))
		status = error_prefix(&cli->err, "%s", source.panel.name);
	if (!status)
		status = view_emit(cli, &source, output_is_terminal(cli) ? FORMAT_HEX : FORMAT_BIN);
	if (!status)
		say_where_panels_go(cli);
	operand_free(&source);
	return status;
}
