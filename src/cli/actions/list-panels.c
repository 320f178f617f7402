// SPDX-License-Identifier: MIT
/* --list-panels */
#include <stdio.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/output.h"
#include "edid/summary.h"
#include "panel/facts.h"

static bool mentions(const struct panel *panel, const char *identity, const char *wanted)
{
	const char *texts[] = { panel->name, identity,
				facts_get(&panel->definition, "panel", "description"),
				facts_get(&panel->definition, "panel", "maker"),
				facts_get(&panel->definition, "datasheet", "interface") };
	struct buf needle = { 0 };
	struct buf all = { 0 };
	bool found;

	text_add_folded(&needle, wanted);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		text_add_folded(&all, texts[i]);
		buf_add_char(&all, '\n');
	}
	found = strstr(buf_text(&all), buf_text(&needle));
	buf_free(&needle);
	buf_free(&all);
	return found;
}

static void list_one(struct cli *cli, const struct catalogue_entry *entry,
		     const struct panel *panel, const char *identity)
{
	const char *description = facts_get(&panel->definition, "panel", "description");
	struct edid_summary summary;

	edid_summarise(panel->image.data, &summary);
	if (output_is_json(cli)) {
		json_add_line(&cli->out,
			      json_pack("{sososisosososo}", "name", json_from_text(entry->name),
					"vendor", json_from_text(summary.vendor), "product",
					(int)summary.product, "identity", json_from_text(identity),
					"description", json_from_optional(description), "interface",
					json_from_optional(facts_get(&panel->definition,
								     "datasheet", "interface")),
					"file", json_from_text(entry->path)));
		return;
	}
	output_cell(cli, entry->name, 12);
	output_cell(cli, identity, 36);
	output_line(cli, "%s", *description || !entry->path ? description : entry->path);
}

int action_list_panels(struct cli *cli)
{
	const char *wanted = cli->options.operands.count ? cli->options.operands.items[0] : "";
	struct findings notes = { 0 };

	for (size_t i = 0; i < cli->catalogue.count; i++) {
		const struct panel *panel = catalogue_get(&cli->catalogue.entries[i], &notes);
		struct buf identity = { 0 };

		if (!panel)
			continue;
		edid_describe(panel->image.data, &identity);
		if (mentions(panel, buf_text(&identity), wanted))
			list_one(cli, &cli->catalogue.entries[i], panel, buf_text(&identity));
		buf_free(&identity);
	}
	if (!cli->out.size)
		output_say(cli, "No panel mentions \"%s\".", wanted);
	output_findings(cli, NULL, &notes);
	findings_free(&notes);
	return 0;
}
