// SPDX-License-Identifier: MIT
#include "library/library.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "edid/check.h"
#include "library/model.h"
#include "library/names.h"

#define DEFAULT_PATH "/var/lib/edidflash/" SHELF_FILE ":" PKGDATADIR "/" SHELF_FILE

/* An image that is on no shelf. The library owns what it points to. */
struct loose {
	struct known known;
	struct buf key;
};

struct library {
	char *folder;
	struct catalogue *catalogue;
	library_gather_fn *gather;
	bool loaded;
	struct shelf *shelves;
	size_t shelf_count;
	struct loose *loose;
	size_t loose_count;
	struct findings warnings;
};

struct library *library_open(const char *state_folder, struct catalogue *catalogue,
			     library_gather_fn *gather)
{
	struct library *library = alloc_zero(sizeof(*library));

	library->folder = alloc_string(state_folder);
	library->catalogue = catalogue;
	library->gather = gather;
	return library;
}

struct library *library_of(const struct edid_image *image, const char *source)
{
	struct library *library = library_open("", NULL, NULL);

	library->loaded = true;
	library_add(library, image, KNOWN_NAMED, source);
	return library;
}

void library_close(struct library *library)
{
	if (!library)
		return;
	for (size_t i = 0; i < library->shelf_count; i++)
		shelf_close(&library->shelves[i]);
	for (size_t i = 0; i < library->loose_count; i++) {
		free((void *)library->loose[i].known.data);
		free((void *)library->loose[i].known.source);
		buf_free(&library->loose[i].key);
	}
	findings_free(&library->warnings);
	free(library->shelves);
	free(library->loose);
	free(library->folder);
	free(library);
}

void library_add(struct library *library, const struct edid_image *image, enum known_kind kind,
		 const char *source)
{
	struct loose *loose = ARRAY_ADD(library->loose, library->loose_count);
	uint8_t *data = memcpy(alloc_zero(image->size), image->data, image->size);

	model_strip_serials(data, image->size);
	loose->known = (struct known){ .data = data,
				       .size = image->size,
				       .id = model_id(data, image->size),
				       .seen = 1,
				       .variation = model_variation(image->data),
				       .kind = kind,
				       .source = alloc_string(source),
				       .file = "" };
	names_add_key(data, &loose->key);
	if (kind == KNOWN_DEFINITION) {
		names_add_folded(source, &loose->key);
		buf_add_char(&loose->key, NAMES_BAR);
	}
}

static void add_shelf(struct library *library, const char *path)
{
	struct error err;

	for (size_t i = 0; i < library->shelf_count; i++)
		if (!strcmp(library->shelves[i].path, path))
			return;
	/* That another user keeps a library private is no fault. */
	if (library->shelf_count && access(path, R_OK))
		return;
	if (shelf_open(path, ARRAY_ADD(library->shelves, library->shelf_count), &err))
		findings_add(&library->warnings, FINDING_WARNING, "%s", err.text);
}

static void load(struct library *library)
{
	const char *others = getenv("EDIDFLASH_LIBRARY_PATH");
	struct error err;
	char *paths;

	if (library->loaded)
		return;
	library->loaded = true;
	paths = alloc_printf("%s/" SHELF_FILE, library->folder);
	add_shelf(library, paths);
	free(paths);
	paths = alloc_string(others ? others : DEFAULT_PATH);
	for (char *rest = paths; rest;)
		add_shelf(library, strsep(&rest, ":"));
	free(paths);
	for (size_t i = 0; i < library->catalogue->count; i++) {
		struct catalogue_entry *entry = &library->catalogue->entries[i];
		const struct panel *panel = catalogue_get(entry, NULL);

		if (panel && !edid_require_sound(&panel->image, &err))
			library_add(library, &panel->image, KNOWN_DEFINITION, entry->name);
	}
	if (library->gather)
		library->gather(library);
}

const char *library_folder(const struct library *library)
{
	return library->folder;
}

struct catalogue *library_catalogue(const struct library *library)
{
	return library->catalogue;
}

size_t library_shelves(struct library *library, const struct shelf **shelves)
{
	load(library);
	*shelves = library->shelves;
	return library->shelf_count;
}

struct findings *library_warnings(struct library *library)
{
	return &library->warnings;
}

void library_each(struct library *library, known_fn *visit, void *context)
{
	struct known known;

	load(library);
	for (size_t i = 0; i < library->loose_count; i++)
		if (!visit(context, &library->loose[i].known))
			return;
	for (size_t i = 0; i < library->shelf_count; i++)
		for (size_t entry = 0; entry < library->shelves[i].counts.entries; entry++)
			if (shelf_get(&library->shelves[i], entry, &known) &&
			    !visit(context, &known))
				return;
}

static bool each_named_on(const struct shelf *shelf, const char *text, known_fn *visit,
			  void *context)
{
	for (size_t at = 0; at < shelf->counts.key_bytes;) {
		const char *hit =
			memmem(shelf->keys + at, shelf->counts.key_bytes - at, text, strlen(text));
		struct known known;

		if (!hit)
			break;
		if (shelf_get(shelf, shelf_entry_of_key(shelf, hit), &known) &&
		    !visit(context, &known))
			return false;
		at = (size_t)(hit - shelf->keys) + strlen(hit) + 1;
	}
	return true;
}

void library_each_named(struct library *library, const char *text, known_fn *visit, void *context)
{
	load(library);
	for (size_t i = 0; i < library->loose_count; i++)
		if (strstr(buf_text(&library->loose[i].key), text) &&
		    !visit(context, &library->loose[i].known))
			return;
	for (size_t i = 0; i < library->shelf_count; i++)
		if (!each_named_on(&library->shelves[i], text, visit, context))
			return;
}

static bool take_same_id(void *context, const struct known *known)
{
	struct known *wanted = context;

	if (known->id == wanted->id && (!wanted->data || known_outranks(known, wanted)))
		*wanted = *known;
	return true;
}

bool library_get(struct library *library, uint64_t id, struct known *known)
{
	*known = (struct known){ .id = id };
	library_each(library, take_same_id, known);
	return known->data;
}

struct ranking {
	const struct edid_image *image;
	struct library_match *matches;
	size_t count;
	size_t most;
};

struct library_match library_compare(const struct known *known, const struct edid_image *image)
{
	return (struct library_match){ *known,
				       model_distance(known->data, known->size, image, SIZE_MAX),
				       model_distance(known->data, EDID_BLOCK, image, SIZE_MAX) };
}

bool library_is_nearer(const struct library_match *a, const struct library_match *b)
{
	if (a->base_distance != b->base_distance)
		return a->base_distance < b->base_distance;
	return a->distance != b->distance ? a->distance < b->distance
					  : known_outranks(&a->known, &b->known);
}

static bool rank(void *context, const struct known *known)
{
	struct ranking *ranking = context;
	const struct edid_image *image = ranking->image;
	struct library_match *matches = ranking->matches;
	size_t limit = LIBRARY_NEAR;
	struct library_match match;
	size_t at = 0;

	if (ranking->count == ranking->most && matches[ranking->most - 1].base_distance < limit)
		limit = matches[ranking->most - 1].base_distance;
	if (model_distance(known->data, EDID_BLOCK, image, limit) > limit)
		return true;
	match = library_compare(known, image);
	/* It takes the place of its own double, or else a free place, or else the last. */
	while (at < ranking->count && matches[at].known.id != known->id)
		at++;
	if (at == ranking->most)
		at--;
	if (at == ranking->count)
		ranking->count++;
	else if (!library_is_nearer(&match, &matches[at]))
		return true;
	for (; at && library_is_nearer(&match, &matches[at - 1]); at--)
		matches[at] = matches[at - 1];
	matches[at] = match;
	return true;
}

size_t library_nearest(struct library *library, const struct edid_image *image,
		       struct library_match matches[], size_t most)
{
	struct ranking ranking = { image, matches, 0, most };

	library_each(library, rank, &ranking);
	return ranking.count;
}
