// SPDX-License-Identifier: MIT
/* --decode */
#include "cli/render/view.h"
#include "edid/check.h"
#include "edid/contents.h"

static int decode(struct cli *cli, const struct operand *operand)
{
	const struct panel *panel = &operand->panel;

	if (!operand->from_chip && !edid_recognisable(panel->image.data) &&
	    edid_require_sound(&panel->image, &cli->err))
		return error_prefix(&cli->err, "%s", panel->name);
	return view_emit(cli, operand, FORMAT_TEXT);
}

int action_decode(struct cli *cli)
{
	return operand_each(cli, true, decode);
}
