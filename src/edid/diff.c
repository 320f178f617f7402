// SPDX-License-Identifier: MIT
#include "edid/diff.h"

#include <stdlib.h>
#include <string.h>

#include "edid/split.h"
#include "edid/values.h"

/* An image's values are listed as changes with only `from` set. */
static void add_value(struct edid_changes *list, char *key, const char *value)
{
	*ARRAY_ADD(list->items, list->count) =
		(struct edid_change){ key, alloc_string(value), NULL };
}

static void collect(void *list, const struct edid_part *part, const struct edid_field *field,
		    const char *key, const char *value)
{
	(void)field;
	add_value(list, alloc_printf("%s.%s", part->name, key), value);
}

static void list_values(const struct edid_image *image, struct edid_changes *list)
{
	struct buf text = { 0 };
	struct edid_parts parts;

	*list = (struct edid_changes){ 0 };
	buf_add_hex(&text, image->data, EDID_HEADER_SIZE, " ");
	add_value(list, alloc_string("header"), buf_text(&text));
	edid_split(image, &parts);
	for (size_t i = 0; i < parts.count; i++)
		edid_part_values(&parts.items[i], EDID_VALUES_ALL, collect, list);
	/* A right checksum follows from the rest, and is no difference of its own. */
	for (size_t at = 0; at < image->size; at += EDID_BLOCK) {
		buf_clear(&text);
		if (edid_sum(image->data + at, EDID_BLOCK))
			buf_printf(&text, "0x%02X (wrong)", image->data[at + EDID_CHECKSUM]);
		else
			buf_add_text(&text, "right");
		add_value(list,
			  at ? alloc_printf("extension-%zu.checksum", at / EDID_BLOCK)
			     : alloc_string("checksum"),
			  buf_text(&text));
	}
	buf_free(&text);
	free(parts.items);
}

static int by_key(const void *a, const void *b)
{
	return strcmp(((const struct edid_change *)a)->key, ((const struct edid_change *)b)->key);
}

static struct edid_changes sorted_view(const struct edid_changes *list)
{
	struct edid_changes view = { alloc_zero(list->count * sizeof(*list->items)), list->count };

	memcpy(view.items, list->items, list->count * sizeof(*list->items));
	qsort(view.items, view.count, sizeof(*view.items), by_key);
	return view;
}

static const char *look_up(const struct edid_changes *view, const struct edid_change *wanted)
{
	const struct edid_change *found =
		bsearch(wanted, view->items, view->count, sizeof(*wanted), by_key);

	return found ? found->from : NULL;
}

static void add_change(struct edid_changes *changes, const char *key, const char *from,
		       const char *to)
{
	*ARRAY_ADD(changes->items, changes->count) =
		(struct edid_change){ alloc_string(key), from ? alloc_string(from) : NULL,
				      to ? alloc_string(to) : NULL };
}

void edid_diff(const struct edid_image *from, const struct edid_image *to,
	       struct edid_changes *changes)
{
	struct edid_changes old;
	struct edid_changes new;
	struct edid_changes old_view;
	struct edid_changes new_view;

	list_values(from, &old);
	list_values(to, &new);
	old_view = sorted_view(&old);
	new_view = sorted_view(&new);
	*changes = (struct edid_changes){ 0 };
	for (size_t i = 0; i < new.count; i++) {
		const char *was = look_up(&old_view, &new.items[i]);

		if (!was || strcmp(was, new.items[i].from) != 0)
			add_change(changes, new.items[i].key, was, new.items[i].from);
	}
	for (size_t i = 0; i < old.count; i++)
		if (!look_up(&new_view, &old.items[i]))
			add_change(changes, old.items[i].key, old.items[i].from, NULL);
	free(old_view.items);
	free(new_view.items);
	edid_changes_free(&old);
	edid_changes_free(&new);
}

void edid_changes_free(struct edid_changes *changes)
{
	for (size_t i = 0; i < changes->count; i++) {
		free(changes->items[i].key);
		free(changes->items[i].from);
		free(changes->items[i].to);
	}
	free(changes->items);
	*changes = (struct edid_changes){ 0 };
}
