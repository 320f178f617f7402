// SPDX-License-Identifier: MIT
#include "library/source.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "formats/import.h"
#include "library/model.h"
#include "library/search.h"
#include "mode/from-mode.h"

#define PANEL_PREFIX "panel:"
#define MODE_PREFIX "mode:"
#define LIST_ROOM 1700 /* of an error's text */

#define unknown_panel(err, ...) error_set(err, STATUS_INPUT, CAUSE_UNKNOWN_PANEL, __VA_ARGS__)

static int load_file(const char *path, unsigned int pick, struct panel *panel,
		     struct findings *notes, struct error *err)
{
	struct buf data = { 0 };
	int status = file_read(path, IMPORT_MAX_INPUT, &data, err);

	TEXT_COPY(panel->name, strcmp(path, "-") ? path : "standard input");
	if (!status && panel_is_definition(data.data, data.size))
		status = panel_parse(panel->name, data.data, data.size, panel, err);
	else if (!status &&
		 import_edid(buf_text(&data), data.size, pick, &panel->image, notes, err))
		status = error_prefix(err, "%s", panel->name);
	buf_free(&data);
	return status;
}

static void take_known(const struct known *known, struct panel *panel, struct findings *notes)
{
	struct buf text = { 0 };

	edid_image_set(&panel->image, known->data, known->size);
	known_add_source(known, &text);
	TEXT_COPY(panel->name, buf_text(&text));
	buf_clear(&text);
	known_add_origin(known, &text);
	findings_add(notes, FINDING_NOTE, "this is %s, from %s%s", panel->name, buf_text(&text),
		     known->variation & MODEL_SERIAL_VARIES
			     ? ". Its serial number is blank; --keep serial,date keeps a chip's own"
			     : "");
	buf_free(&text);
}

/* The index of the variant that is nearest to the chip, or hits->count. */
static size_t nearest_variant(const struct source_request *request, const struct search_hits *hits)
{
	size_t nearest = hits->count;
	struct library_match best;
	struct edid_image chip;

	if (!request->read_chip || !request->read_chip(request->context, &chip) ||
	    !edid_recognisable(chip.data))
		return nearest;
	for (size_t i = 0; i < hits->count; i++) {
		struct library_match match = library_compare(&hits->items[i].known, &chip);

		if (!i || library_is_nearer(&match, &best)) {
			best = match;
			nearest = i;
		}
	}
	return nearest;
}

static void add_variant(const struct known *known, const char *mark, struct buf *list)
{
	buf_add_text(list, "\n  ");
	known_add_source(known, list);
	buf_add_text(list, "  ");
	edid_describe(known->data, list);
	buf_printf(list, "  seen %u%s", known->seen, mark);
}

static int list_variants(const struct source_request *request, const char *name,
			 const struct search_hits *hits, struct error *err)
{
	size_t nearest = nearest_variant(request, hits);
	struct buf list = { 0 };
	size_t left_out = 0;

	if (nearest < hits->count)
		add_variant(&hits->items[nearest].known, "  <- nearest to the chip", &list);
	for (size_t i = 0; i < hits->count; i++) {
		if (i != nearest && list.size < LIST_ROOM)
			add_variant(&hits->items[i].known, "", &list);
		else
			left_out += i != nearest;
	}
	if (left_out)
		buf_printf(&list, "\n  and %zu more", left_out);
	error_format(
		err, STATUS_INPUT, CAUSE_UNKNOWN_PANEL,
		"\"%.60s\" has %zu variants. Name one of them; --find shows how they differ:%s",
		name, hits->count, buf_text(&list));
	buf_free(&list);
	return STATUS_INPUT;
}

static int suggest(const struct catalogue *catalogue, struct library *library, const char *name,
		   const char *what, struct error *err)
{
	struct search_hits hits = { 0 };
	struct buf names = { 0 };

	catalogue_suggest(catalogue, name, &names);
	if (library && !names.size)
		search_library(library, name, SEARCH_PIECE, &hits);
	error_format(err, STATUS_INPUT, CAUSE_UNKNOWN_PANEL, "there is no %s \"%.200s\"; ", what,
		     name);
	if (names.size)
		error_append(err, "did you mean %s?", buf_text(&names));
	else if (hits.count)
		error_append(err, "--find shows %zu known image%s with a similar name", hits.count,
			     hits.count == 1 ? "" : "s");
	else
		error_append(err,
			     "--list-panels shows the catalogue, and --learn adds more displays");
	free(hits.items);
	buf_free(&names);
	return STATUS_INPUT;
}

/* `what` is what the name was taken for, should nothing answer to it. */
static int load_name(const struct source_request *request, const char *name, const char *what,
		     struct panel *panel, struct findings *notes, struct error *err)
{
	const struct catalogue *catalogue = library_catalogue(request->library);
	bool only_panels = text_starts(name, PANEL_PREFIX);
	const struct catalogue_entry *entry;
	struct search_hits hits;
	uint64_t id;
	int status = 0;

	if (only_panels)
		name += strlen(PANEL_PREFIX);
	entry = catalogue_find(catalogue, name);
	if (entry)
		return catalogue_load(entry, panel, err);
	if (only_panels)
		return suggest(catalogue, NULL, name, "panel named", err);
	if (text_starts(name, KNOWN_PREFIX) && !search_parse_id(name, &id))
		return unknown_panel(err,
				     "\"%.60s\" does not end in an id of 16 hex digits, as "
				     "--find shows them",
				     name);
	search_library(request->library, name, SEARCH_WHOLE, &hits);
	if (hits.count == 1)
		take_known(&hits.items[0].known, panel, notes);
	else if (hits.count)
		status = list_variants(request, name, &hits, err);
	else if (text_starts(name, KNOWN_PREFIX))
		status = unknown_panel(err,
				       "%s is not in this machine's library; --learn shows "
				       "what is",
				       name);
	else
		status = suggest(catalogue, request->library, name, what, err);
	free(hits.items);
	return status;
}

int source_resolve_name(const struct source_request *request, const char *name, struct panel *panel,
			struct findings *notes, struct error *err)
{
	panel->definition = (struct inifile){ 0 };
	return load_name(request, name, "panel named", panel, notes, err);
}

int source_resolve(const struct source_request *request, const char *source, struct panel *panel,
		   struct findings *notes, struct error *err)
{
	const struct catalogue_entry *entry =
		catalogue_find(library_catalogue(request->library), source);
	struct stat st;
	bool is_file = !stat(source, &st) && (!S_ISDIR(st.st_mode) || !entry);

	panel->definition = (struct inifile){ 0 };
	if (text_starts(source, MODE_PREFIX)) {
		TEXT_COPY(panel->name, source);
		return mode_make_edid(source + strlen(MODE_PREFIX), &panel->image, notes, err);
	}
	if (text_starts(source, PANEL_PREFIX) || text_starts(source, KNOWN_PREFIX))
		return source_resolve_name(request, source, panel, notes, err);
	if (!strcmp(source, "-") || strchr(source, '/') || (is_file && !entry))
		return load_file(source, request->pick, panel, notes, err);
	if (is_file)
		return error_input(
			err, "\"%s\" is both a panel and a file; say " PANEL_PREFIX "%s or ./%s",
			source, entry->name, source);
	return load_name(request, source, "file or panel", panel, notes, err);
}
