// SPDX-License-Identifier: MIT
#include "edid/sections.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

void sections_open(struct sections *s, const struct inifile *file, struct error *err)
{
	*s = (struct sections){
		.file = file,
		.folded = alloc_zero(file->count * sizeof(*s->folded)),
		.used = alloc_zero(file->count * sizeof(*s->used)),
		.err = err,
	};
	for (size_t i = 0; i < file->count; i++) {
		struct buf name = { 0 };

		buf_add_text(&name, "");
		text_add_folded(&name, file->sections[i].name);
		s->folded[i] = name.data;
	}
}

void sections_close(struct sections *s)
{
	for (size_t i = 0; i < s->file->count; i++)
		free(s->folded[i]);
	free(s->folded);
	free(s->used);
}

const struct inifile_section *sections_take(struct sections *s, const char *name)
{
	const struct inifile_section *section = inifile_section(s->file, name);

	if (section)
		s->used[section - s->file->sections] = true;
	return section;
}

const struct inifile_section *sections_take_next(struct sections *s,
						 const struct inifile_section *parent,
						 const char *kind, size_t *cursor)
{
	const char *prefix = parent ? s->folded[parent - s->file->sections] : "";

	for (; *cursor < s->file->count; ++*cursor) {
		const char *name = s->folded[*cursor];

		if (s->used[*cursor] || !text_starts(name, prefix) ||
		    !text_starts(name + strlen(prefix), kind))
			continue;
		name += strlen(prefix) + strlen(kind);
		if (*name && !name[strspn(name, "0123456789")]) {
			s->used[*cursor] = true;
			return &s->file->sections[*cursor];
		}
	}
	return NULL;
}

/* Hex may go on over several lines, each with the key again. */
static int apply(struct sections *s, const struct inifile_section *section, const char *key,
		 struct edid_part *part)
{
	const struct inifile_entry *first = inifile_entry(section, key);
	struct buf value = { 0 };
	int status = 0;

	for (const struct inifile_entry *entry = first;
	     entry && entry < section->entries + section->count; entry++) {
		if (!text_same_name(entry->key, key))
			continue;
		if (entry != first && !text_same_name(key, "data") && !status)
			status = inifile_fail(s->file, entry->line, s->err, "%s is given twice",
					      key);
		buf_add_item(&value, " ", entry->value);
	}
	if (first && !status && text_same_name(key, "text") && first->value[0] != '"' &&
	    (first->value[0] == '\'' || strstr(first->value, " #")))
		status = inifile_fail(s->file, first->line, s->err,
				      "text: put it between double quotes, to show where it ends");
	if (first && !status && edid_part_set(part, key, buf_text(&value), s->err))
		status = inifile_blame(s->file, first->line, s->err);
	buf_free(&value);
	return status;
}

/* In table order, because a field can decide which later ones apply. */
int sections_fill(struct sections *s, const struct inifile_section *section, struct edid_part *part)
{
	const struct edid_layout *layout = part->layout;
	const struct edid_field *field;

	part->revision = s->revision;
	for (size_t i = 0; (field = edid_part_row(part, i)); i++)
		if (edid_part_takes(part, field) && apply(s, section, field->key, part))
			return s->err->status;
	for (size_t i = 0; section && i < section->count; i++) {
		const char *key = section->entries[i].key;

		if (edid_part_field(part, key) || (layout->type && text_same_name(key, "type")))
			continue;
		if (apply(s, section, key, part))
			return s->err->status;
	}
	for (size_t i = 0; i < layout->field_count; i++) {
		field = &layout->fields[i];
		if (field->flags & EDID_REQUIRED && !inifile_entry(section, field->key))
			return inifile_fail(s->file, section ? section->line : 0, s->err,
					    "[%s] needs \"%s\"", part->name, field->key);
	}
	return 0;
}

int sections_build(struct sections *s, const struct inifile_section *section,
		   const struct edid_family *family, const struct edid_layout *layout,
		   struct edid_part *part)
{
	part->family = family;
	edid_part_init(part, layout);
	TEXT_COPY(part->name, section->name);
	return sections_fill(s, section, part);
}

int sections_build_typed(struct sections *s, const struct inifile_section *section,
			 const struct edid_family *family, struct edid_part *part)
{
	const struct inifile_entry *type = inifile_entry(section, "type");
	const struct edid_layout *layout;

	if (!type)
		return inifile_fail(s->file, section->line, s->err, "[%s] needs \"type\"",
				    section->name);
	layout = edid_family_find(family, type->value, s->err);
	if (!layout) {
		inifile_blame(s->file, type->line, s->err);
		return STATUS_INPUT;
	}
	return sections_build(s, section, family, layout, part);
}

int sections_report_strays(struct sections *s)
{
	for (size_t i = 0; i < s->file->count; i++) {
		const struct inifile_section *section = &s->file->sections[i];

		if (!s->used[i])
			return inifile_fail(s->file, section->line, s->err, "[%s] %s",
					    section->name,
					    inifile_section(s->file, section->name) != section
						    ? "is given twice"
						    : "is not a section of this definition; see "
						      "edidflash-panel(5)");
	}
	return 0;
}
