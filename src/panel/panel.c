// SPDX-License-Identifier: MIT
#include "panel/panel.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "edid/encode.h"
#include "edid/split.h"
#include "edid/values.h"
#include "mode/intent.h"
#include "panel/facts.h"

#define HEX_PER_LINE (16 * 3)

void panel_free(struct panel *panel)
{
	inifile_free(&panel->definition);
}

bool panel_is_definition(const void *data, size_t size)
{
	struct buf text = { 0 };
	bool found = false;

	if (size <= INIFILE_MAX_SIZE && size && memchr(data, '[', size) &&
	    text_decode(data, size, &text)) {
		for (char *rest = text.data; rest && !found;) {
			char *line = text_trim(strsep(&rest, "\n"));

			line[strcspn(line, "]")] = '\0';
			found = text_same_name(line, "[panel") || text_same_name(line, "[identity");
		}
	}
	buf_free(&text);
	/* Text that cannot be decoded is still best refused as the definition that it was meant to
	 * be. */
	return found || (size && size <= INIFILE_MAX_SIZE &&
			 memmem(data, size, "\n[identity]", strlen("\n[identity]")));
}

int panel_parse(const char *file, const void *data, size_t size, struct panel *panel,
		struct error *err)
{
	const struct inifile_section *damaged;

	if (inifile_parse(file, data, size, &panel->definition, err))
		return err->status;
	inifile_tidy(&panel->definition, facts_value_kind);
	if (facts_validate(&panel->definition, err))
		return err->status;
	damaged = inifile_section(&panel->definition, PANEL_DAMAGED_SECTION);
	if (damaged)
		return inifile_fail(&panel->definition, damaged->line, err,
				    "these are the fields of a damaged EDID, and a new checksum "
				    "would hide that. "
				    "Use its bytes with --fix-checksum, or put the fields right "
				    "and delete this line");
	return edid_encode(&panel->definition, facts_sections, &panel->image, err);
}

static void format_value(void *context, const struct edid_part *part,
			 const struct edid_field *field, const char *key, const char *value)
{
	struct buf *out = context;

	(void)part;
	for (; field && field->kind == EDID_BYTES && strlen(value) > (size_t)HEX_PER_LINE;
	     value += (size_t)HEX_PER_LINE)
		buf_printf(out, "%s = %.*s\n", key, HEX_PER_LINE - 1, value);
	buf_printf(out, "%s = %s", key, value);
	/* A bare count of pixels or lines needs no word of explanation. */
	if (field && field->unit && !text_starts(key, "h-") && !text_starts(key, "v-"))
		buf_printf(out, " ; %s", field->unit);
	buf_add_char(out, '\n');
}

void panel_format_fields(const struct edid_image *image, struct buf *out)
{
	struct edid_parts parts;

	edid_split(image, &parts);
	for (size_t i = 0; i < parts.count; i++) {
		const struct edid_detail *detail = edid_part_detail(&parts.items[i]);

		buf_printf(out, "\n[%s]", parts.items[i].name);
		if (detail && detail->title)
			buf_printf(out, " ; %s", detail->title);
		buf_add_char(out, '\n');
		edid_part_values(&parts.items[i], EDID_VALUES_DEFINING, format_value, out);
	}
	free(parts.items);
}

void panel_format(const struct panel *panel, struct buf *out)
{
	buf_printf(out,
		   "; A panel definition for edidflash; see edidflash-panel(5).\n\n[panel]\nformat "
		   "= %d\n",
		   PANEL_FORMAT);
	for (size_t i = 0; facts_sections[i]; i++) {
		const struct inifile_section *section =
			inifile_section(&panel->definition, facts_sections[i]);

		if (section && i)
			buf_printf(out, "\n[%s]\n", facts_sections[i]);
		for (size_t n = 0; section && n < section->count; n++) {
			if (text_same_name(section->entries[n].key, "format"))
				continue;
			text_add_safe(out, facts_key(facts_sections[i], section->entries[n].key),
				      false);
			buf_add_text(out, " = ");
			text_add_safe(out, section->entries[n].value, false);
			buf_add_char(out, '\n');
		}
	}
	panel_format_fields(&panel->image, out);
}

/* Apply an assignment whose key lies in a section of facts. Sets *is_fact. */
static int assign_fact(struct panel *panel, const char *assignment, bool *is_fact,
		       struct error *err)
{
	char *copy = alloc_string(assignment);
	char *value = copy;
	char *key = strsep(&value, "=");
	int section = text_choice(strsep(&key, "."), facts_sections);
	int status = 0;

	*is_fact = section >= 0 && key && value;
	if (*is_fact)
		status = facts_set(&panel->definition, facts_sections[section], key, value, err);
	free(copy);
	return status;
}

int panel_edit(struct panel *panel, const char *const assignments[], size_t count,
	       const struct inifile *facts, struct findings *notes, struct error *err)
{
	const char **edits = alloc_zero((count + 1) * sizeof(*edits));
	size_t edit_count = 0;
	struct edid_image before;
	int status = 0;

	for (size_t i = 0; i < count && !status; i++) {
		bool is_fact;

		status = assign_fact(panel, assignments[i], &is_fact, err);
		if (!is_fact)
			edits[edit_count++] = assignments[i];
	}
	if (!status && edit_count) {
		edid_image_copy(&before, &panel->image);
		status = intent_apply(&panel->image, edits, edit_count, notes, err);
		if (!status)
			facts_check_edit(facts ? facts : &panel->definition, &before, &panel->image,
					 notes);
	}
	free(edits);
	return status;
}
