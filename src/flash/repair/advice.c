// SPDX-License-Identifier: MIT
#include "flash/repair/advice.h"

#include "base/shell.h"
#include "edid/edit.h"
#include "edid/repair.h"
#include "library/differences.h"
#include "library/model.h"

static void add_candidate(const struct edid_image *image, const struct library_match *match,
			  struct buf *out)
{
	struct edid_changes changes;

	buf_add_text(out, "\n  ");
	known_describe(&match->known, out);
	if (!match->distance) {
		buf_add_text(out, image->size < match->known.size ? ": a twin, with its extension"
								  : ": a twin");
		return;
	}
	buf_printf(out, ": %zu byte%s: ", match->distance,
		   match->distance == 1 ? " differs" : "s differ");
	differences_list(image, &match->known, &changes);
	differences_add_line(&changes, true, out);
	edid_changes_free(&changes);
}

/* Whether --keep serial,date would be accepted, and would keep something other than damage. */
static bool can_keep(const uint8_t chip[static 128], const struct known *known)
{
	uint8_t own[EDID_BLOCK];
	struct edid_image trial;
	struct error err;

	model_mark_own(known->data, 0, own);
	for (size_t i = 0; i < EDID_BLOCK; i++)
		if (own[i] && edid_page_is(chip, i, 0xff))
			return false;
	edid_image_set(&trial, known->data, known->size);
	return !edid_identity_damage(chip) && !edid_slip(chip) &&
	       !edid_keep(&trial, chip, EDID_KEEP_SERIAL | EDID_KEEP_DATE, NULL, &err);
}

static void offer_candidate(const struct repair_wording *wording, const struct edid_image *image,
			    const struct known *known, struct buf *out)
{
	struct buf source = { 0 };

	known_add_source(known, &source);
	buf_printf(out, "\nIf the first is this display, to take its image:\n  %s %s ",
		   wording->command, wording->file ? "--generate" : "--write");
	shell_add_word(out, buf_text(&source));
	if (wording->file)
		buf_add_text(out, " -o twin.bin");
	else if (can_keep(image->data, known))
		buf_add_text(out, " --keep serial,date");
	buf_free(&source);
}

static void offer_dropping(const struct repair_wording *wording, const struct edid_image *image,
			   size_t extension, struct buf *out)
{
	bool rest_is_sound = edid_base_valid(image->data);

	for (size_t number = 1; number < extension; number++)
		rest_is_sound &= !edid_sum(image->data + number * EDID_BLOCK, EDID_BLOCK);
	buf_printf(out, "\nTo drop extension %zu, with its modes%s:\n  %s ", extension,
		   rest_is_sound ? "" : ", and then repair what is left", wording->command);
	if (wording->file)
		buf_printf(out, "--generate %s --set extensions=%zu -o shorter.bin", wording->file,
			   extension - 1);
	else
		buf_printf(out, "--edit --set extensions=%zu%s", extension - 1,
			   rest_is_sound ? "" : " --force image");
}

static void offer_commands(const struct repair_wording *wording, const struct edid_image *image,
			   const struct repair_ways *ways, const struct known *nearest,
			   struct buf *out)
{
	const char *command = wording->command;
	const char *file = wording->file;

	if (ways->can_prove && file)
		buf_printf(out, "\nTo restore the damaged bytes:\n  %s --repair %s -o repaired.bin",
			   command, file);
	else if (ways->can_prove)
		buf_printf(out, "\nTo restore the damaged bytes:\n  %s --repair", command);
	if (nearest)
		offer_candidate(wording, image, nearest, out);
	if (ways->bad_extension)
		offer_dropping(wording, image, ways->bad_extension, out);
	if (ways->can_seal)
		buf_printf(out, "\nTo give it a new checksum, which hides any damage:\n  %s ",
			   command);
	if (ways->can_seal && file)
		buf_printf(out, "--fix-checksum %s -o sealed.bin", file);
	else if (ways->can_seal)
		buf_add_text(out, "--fix-checksum --force image");
	if (!nearest)
		buf_add_text(out,
			     "\nNo known image is near it. --learn adds a collection of dumps, and "
			     "--like names a dump of the same model.");
}

void repair_advise(struct library *library, const struct repair_wording *wording,
		   const struct edid_image *image, const struct repair_ways *ways,
		   struct repair_candidates *candidates, struct error *err)
{
	const struct library_match *first = candidates->items;
	struct edid_image telling;
	struct buf text = { 0 };

	/* An extension that is blank or junk says nothing of which model this is. */
	edid_image_copy(&telling, image);
	if (ways->bad_extension &&
	    !edid_require_extension(image, ways->bad_extension, &(struct edid_obstacle){ 0 }))
		telling.size = ways->bad_extension * EDID_BLOCK;
	candidates->count =
		library_nearest(library, &telling, candidates->items, REPAIR_CANDIDATES);
	if (wording->command) {
		buf_add_text(&text, candidates->count ? ".\nThe nearest known images:" : ".");
		for (size_t i = 0; i < candidates->count; i++)
			add_candidate(&telling, &candidates->items[i], &text);
		offer_commands(wording, image, ways, candidates->count ? &first->known : NULL,
			       &text);
	} else if (candidates->count) {
		buf_add_text(&text, "; the nearest known image is ");
		known_describe(&first->known, &text);
	}
	error_append(err, "%s", buf_text(&text));
	buf_free(&text);
}
