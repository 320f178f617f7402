// SPDX-License-Identifier: MIT
#include "cli/render/known.h"

#include "edid/contents.h"
#include "edid/summary.h"
#include "library/differences.h"
#include "library/names.h"

/* In a valid EDID differences are no damage, so more than a few make it another model. */
#define NEAR_IF_VALID 12

static json_t *names_json(const struct known *known)
{
	char id[KNOWN_ID_SIZE];
	struct buf source = { 0 };
	struct buf name = { 0 };
	json_t *object;

	known_format_id(known, id);
	known_add_source(known, &source);
	known_add_name(known, &name);
	object = json_pack("{sssoso}", "id", id, "name", json_from_optional(buf_text(&name)),
			   "source", json_from_text(buf_text(&source)));
	buf_free(&source);
	buf_free(&name);
	return object;
}

json_t *known_json(const struct known *known)
{
	json_t *object = names_json(known);
	char pnp_id[NAMES_PNP_SIZE];
	struct buf text = { 0 };

	names_pnp_id(known->data, pnp_id);
	json_put(object, "pnp_id", json_from_text(pnp_id));
	edid_describe(known->data, &text);
	json_put(object, "identity", json_from_text(buf_text(&text)));
	json_put(object, "seen", json_integer(known->seen));
	buf_clear(&text);
	known_add_origin(known, &text);
	json_put(object, "origin", json_from_text(buf_text(&text)));
	json_put(object, "hex", json_from_bytes(known->data, known->size));
	buf_free(&text);
	return object;
}

static bool find_model(struct library *library, const struct edid_image *image,
		       struct library_match *match)
{
	return image->size >= EDID_BLOCK && edid_recognisable(image->data) &&
	       library_nearest(library, image, match, 1) &&
	       (match->base_distance <= NEAR_IF_VALID || !edid_base_valid(image->data));
}

void known_model_text(struct library *library, const struct edid_image *image, bool in_full,
		      struct buf *out)
{
	struct library_match match;
	struct edid_changes changes;

	if (!find_model(library, image, &match))
		return;
	buf_add_text(out, match.distance ? "nearly " : "");
	known_describe(&match.known, out);
	if (in_full && match.distance) {
		differences_list(image, &match.known, &changes);
		buf_add_text(out, ", which has ");
		differences_add_line(&changes, false, out);
		edid_changes_free(&changes);
	} else if (in_full && match.known.kind != KNOWN_DEFINITION) {
		buf_add_text(out, ", from ");
		known_add_origin(&match.known, out);
	}
}

json_t *known_model_json(struct library *library, const struct edid_image *image)
{
	struct library_match match;
	json_t *object;

	if (!find_model(library, image, &match))
		return json_null();
	object = names_json(&match.known);
	json_put(object, "distance", json_integer((json_int_t)match.distance));
	return object;
}
