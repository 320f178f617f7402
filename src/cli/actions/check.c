// SPDX-License-Identifier: MIT
/* --check */
#include "cli/output.h"
#include "cli/render/view-subject.h"

static json_t *texts_of(const struct findings *findings, enum finding_level level)
{
	json_t *list = json_array();

	for (size_t i = 0; i < findings->count; i++)
		if (findings->items[i].level == level)
			json_array_append_new(list, json_from_text(findings->items[i].text));
	return list;
}

static int check(struct cli *cli, const struct operand *operand)
{
	const char *name = operand->panel.name;
	size_t errors = 0;
	struct view view;

	view_open(cli, operand, &view);
	for (size_t i = 0; i < view.findings.count; i++) {
		const struct finding *finding = &view.findings.items[i];

		errors += finding->level == FINDING_ERROR;
		if (!output_is_json(cli))
			output_line(cli, "%s: %s: %s", name, findings_level_name(finding->level),
				    finding->text);
	}
	if (output_is_json(cli))
		json_add_line(&cli->out,
			      json_pack("{sosbsoso}", "source", json_from_text(name), "valid",
					!errors, "errors", texts_of(&view.findings, FINDING_ERROR),
					"warnings", texts_of(&view.findings, FINDING_WARNING)));
	else
		output_line(cli, "%s: %zu error%s, %zu warning%s", name, errors,
			    errors == 1 ? "" : "s", view.findings.count - errors,
			    view.findings.count - errors == 1 ? "" : "s");
	view_close(&view);
	return errors ? STATUS_DIFFERENT : 0;
}

int action_check(struct cli *cli)
{
	/* The kernel mends its copy of the EDID, so that never stands in for the chip unasked. */
	int status = operand_each(cli, false, check);

	if (status <= STATUS_DIFFERENT && !output_is_json(cli)) {
		output_flush(cli);
		output_say(cli, "This checks structure and common faults. Full conformance is the "
				"job of edid-decode --check.");
	}
	return status;
}
