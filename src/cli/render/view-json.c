// SPDX-License-Identifier: MIT
#include "cli/render/view-json.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "cli/output.h"
#include "cli/render/known.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "edid/timing.h"
#include "edid/values.h"
#include "mode/features.h"
#include "panel/facts.h"

static json_t *timing_json(const struct edid_part *part, const struct edid_timing *timing)
{
	json_t *object = json_object();

	json_put(object, "section", json_string_nocheck(part->name));
	json_put(object, "width", json_integer(timing->h.active));
	json_put(object, "height", json_integer(timing->height));
	json_put(object, "clock_khz", json_integer((json_int_t)timing->clock_khz));
	json_put(object, "refresh_hz",
		 json_real((double)(long long)(timing->refresh * 1000) / 1000));
	json_put(object, "interlaced", json_boolean(timing->interlaced));
	return object;
}

static json_t *timings_json(const struct view *view)
{
	json_t *list = json_array();
	struct edid_timing timing;

	for (size_t i = 0; i < view->parts.count && edid_recognisable(view->image->data); i++)
		if (edid_timing_of(&view->parts.items[i], &timing))
			json_array_append_new(list, timing_json(&view->parts.items[i], &timing));
	return list;
}

/* Every value is a string, spelled as --set takes it. */
static void add_value(void *object, const struct edid_part *part, const struct edid_field *field,
		      const char *key, const char *value)
{
	(void)part;
	(void)field;
	json_put(object, key, json_string_nocheck(value));
}

static json_t *fields_json(const struct view *view)
{
	json_t *sections = json_object();

	for (size_t i = 0; i < view->parts.count; i++) {
		json_t *section = json_object();

		edid_part_values(&view->parts.items[i], EDID_VALUES_TELLING, add_value, section);
		json_put(sections, view->parts.items[i].name, section);
	}
	return sections;
}

static json_t *facts_json(const struct inifile *facts)
{
	json_t *sections = json_object();
	json_t *notes = json_array();

	for (size_t i = 0; facts_sections[i]; i++) {
		const struct inifile_section *section = inifile_section(facts, facts_sections[i]);
		json_t *object = json_object();

		for (size_t n = 0; section && n < section->count; n++) {
			const struct inifile_entry *entry = &section->entries[n];

			if (text_same_name(entry->key, "note"))
				json_array_append_new(notes, json_from_text(entry->value));
			else
				json_object_set_new(object,
						    facts_key(facts_sections[i], entry->key),
						    json_from_text(entry->value));
		}
		json_put(sections, facts_sections[i], object);
	}
	json_put(sections, "notes", notes);
	return sections;
}

static void add_identity(struct cli *cli, const uint8_t block[static 128], json_t *object)
{
	struct edid_summary summary;
	char version[8];
	char *maker;

	edid_summarise(block, &summary);
	maker = view_maker(cli, summary.vendor);
	snprintf(version, sizeof(version), "%u.%u", block[EDID_VERSION], block[EDID_REVISION]);
	json_put(object, "vendor", json_from_text(summary.vendor));
	json_put(object, "vendor_name", json_from_text(maker));
	json_put(object, "product", json_integer(summary.product));
	json_put(object, "serial", json_integer(summary.serial));
	json_put(object, "serial_text", json_from_optional(summary.serial_text));
	json_put(object, "name", json_from_optional(summary.name));
	json_put(object, "week", json_integer(summary.week));
	json_put(object, "year", json_integer(summary.year));
	json_put(object, "version", json_from_text(version));
	free(maker);
}

json_t *view_modes_json(const struct offers *offers)
{
	json_t *list = json_array();

	for (size_t i = 0; i < offers->count; i++)
		json_array_append_new(
			list, json_string_nocheck(edid_timing_name(&offers->items[i].timing).text));
	return list;
}

static void add_capabilities(const struct view *view, json_t *object)
{
	struct buf line = { 0 };
	struct offers offers;
	size_t preferred = 0;

	offers_list(&view->draft.parts, &offers);
	offers_keep_distinct(&offers);
	json_put(object, "modes", view_modes_json(&offers));
	while (preferred < offers.count && !offers.items[preferred].preferred)
		preferred++;
	json_put(object, "preferred_mode",
		 json_from_text(preferred < offers.count
					? edid_timing_name(&offers.items[preferred].timing).text
					: NULL));
	free(offers.items);
	for (size_t i = 0; i < FEATURES; i++) {
		buf_clear(&line);
		features[i].describe(&view->draft.parts, &line);
		json_put(object, features[i].key, json_from_optional(buf_text(&line)));
	}
	buf_free(&line);
}

void view_bus_json(const struct bus_info *bus, json_t *object)
{
	json_put(object, "bus", bus->number < 0 ? json_null() : json_integer(bus->number));
	json_put(object, "connector", json_from_optional(bus->connector));
	json_put(object, "path", json_from_optional(bus->key));
}

json_t *view_json(struct cli *cli, const struct view *view)
{
	const struct operand *operand = view->operand;
	bool is_edid = edid_recognisable(view->image->data);
	json_t *object = json_object();

	json_put(object, "source", json_from_text(operand->panel.name));
	if (operand->from_chip) {
		view_bus_json(&operand->bus, object);
		json_put(object, "cached", json_boolean(operand->cached));
	}
	json_put(object, "contents",
		 json_from_text(edid_contents_name(edid_contents(view->image->data))));
	json_put(object, "valid", json_boolean(!findings_first(&view->findings, FINDING_ERROR)));
	json_put(object, "size", json_integer((json_int_t)view->image->size));
	if (is_edid)
		add_identity(cli, view->image->data, object);
	json_put(object, "panel", json_from_text(view->match ? view->match->name : NULL));
	json_put(object, "model", known_model_json(cli->library, view->image));
	if (is_edid)
		add_capabilities(view, object);
	json_put(object, "timings", timings_json(view));
	json_put(object, "findings", output_findings_json(&view->findings));
	if (is_edid)
		json_put(object, "fields", fields_json(view));
	if (view->facts->count)
		json_put(object, "facts", facts_json(view->facts));
	json_put(object, "hex", json_from_bytes(view->image->data, view->image->size));
	return object;
}
