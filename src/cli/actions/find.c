// SPDX-License-Identifier: MIT
/* --find */
#include <stdlib.h>
#include <string.h>

#include "cli/output.h"
#include "cli/render/known.h"
#include "edid/summary.h"
#include "library/differences.h"
#include "library/model.h"
#include "library/search.h"

/* Decoding takes time, so only this many are compared, and shown as text, without --verbose. */
#define MOST_COMPARED 40

/* A variant is told apart from the one before it in the list that it is most like. */
static void add_differences(const struct search_hit *first, const struct search_hit *variant,
			    struct buf *out)
{
	const struct known *nearest = &first->known;
	struct edid_changes changes;
	struct edid_image image;
	size_t least = SIZE_MAX;

	edid_image_set(&image, variant->known.data, variant->known.size);
	for (const struct search_hit *other = first; other < variant; other++) {
		size_t distance =
			model_distance(other->known.data, other->known.size, &image, SIZE_MAX) +
			(other->known.size == image.size ? 0 : EDID_BLOCK);

		if (distance < least) {
			least = distance;
			nearest = &other->known;
		}
	}
	edid_image_set(&image, nearest->data, nearest->size);
	differences_list(&image, &variant->known, &changes);
	buf_add_text(out, "as ");
	known_add_source(nearest, out);
	buf_add_text(out, " but for ");
	differences_add_line(&changes, false, out);
	edid_changes_free(&changes);
}

static void show_json(struct cli *cli, const struct search_hit *hit, const struct buf *differences)
{
	static const char *const fits[] = { "whole", "within", "piece" };
	json_t *object = known_json(&hit->known);

	json_put(object, "match", json_from_text(fits[hit->fit]));
	json_put(object, "differs", json_from_optional(buf_text(differences)));
	json_add_line(&cli->out, object);
}

static void show_text(struct cli *cli, const struct known *known, const struct buf *differences)
{
	struct buf source = { 0 };
	struct buf text = { 0 };

	known_add_source(known, &source);
	edid_describe(known->data, &text);
	if (known->kind == KNOWN_LEARNT)
		buf_printf(&text, ", seen %u time%s", known->seen, known->seen == 1 ? "" : "s");
	else
		buf_add_text(&text, known->kind == KNOWN_BACKUP ? ", a backup" : ", a definition");
	output_line(cli, "%-24s  %s", buf_text(&source), buf_text(&text));
	if (differences->size)
		output_line(cli, "    %s", buf_text(differences));
	if (cli->options.verbose) {
		buf_clear(&text);
		known_add_origin(known, &text);
		output_line(cli, "    from %s", buf_text(&text));
	}
	buf_free(&source);
	buf_free(&text);
}

/* Returns how many were shown. */
static size_t show_hits(struct cli *cli, const struct search_hits *hits)
{
	const struct search_hit *first = hits->items;
	struct buf differences = { 0 };
	size_t shown = 0;

	for (; shown < hits->count; shown++) {
		const struct search_hit *hit = &hits->items[shown];
		bool compares = shown < MOST_COMPARED || cli->options.verbose;

		if (!compares && !output_is_json(cli))
			break;
		if (strcmp(hit->label, first->label) != 0 || hit->fit != first->fit)
			first = hit;
		buf_clear(&differences);
		if (compares && hit != first)
			add_differences(first, hit, &differences);
		if (output_is_json(cli))
			show_json(cli, hit, &differences);
		else
			show_text(cli, &hit->known, &differences);
		output_flow(cli);
	}
	buf_free(&differences);
	return shown;
}

int action_find(struct cli *cli)
{
	const struct shelf *shelves;
	struct search_hits hits;
	struct buf text = { 0 };
	size_t learnt = 0;
	size_t shown;

	/* A label's words may come unquoted. */
	for (size_t i = 0; i < cli->options.operands.count; i++)
		buf_add_item(&text, " ", cli->options.operands.items[i]);
	search_library(cli->library, buf_text(&text), SEARCH_PIECE, &hits);
	shown = show_hits(cli, &hits);
	output_flush(cli);
	for (size_t i = library_shelves(cli->library, &shelves); i--;)
		learnt += shelves[i].counts.entries;
	if (!hits.count)
		output_say(cli, "No known image is named \"%.200s\". %s", buf_text(&text),
			   learnt ? "Try a part of the name."
				  : "Nothing has been learnt yet; see --learn.");
	else if (hits.items[0].fit == SEARCH_PIECE)
		output_say(cli,
			   "No image has that whole name. These hold a piece of it, and may be "
			   "other models.");
	if (shown < hits.count)
		output_say(cli, "And %zu more. Give more of the name, or see all with --verbose.",
			   hits.count - shown);
	free(hits.items);
	buf_free(&text);
	return 0;
}
