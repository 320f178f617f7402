// SPDX-License-Identifier: MIT
#include "formats/choice.h"

#include "edid/contents.h"
#include "edid/summary.h"

/* As many as fit in an error's text. */
#define LISTED 16

static int append_list(const struct candidates *found, struct error *err)
{
	struct buf text = { 0 };

	for (size_t i = 0; i < found->count && i < LISTED; i++) {
		const struct sighting *seen = &found->items[i].seen;

		buf_printf(&text, "\n  %zu: ", i + 1);
		edid_describe(seen->data, &text);
		if (seen->fault)
			buf_add_text(&text, ", incomplete");
		else
			buf_printf(&text, ", %zu bytes", seen->size);
		if (seen->line)
			buf_printf(&text, ", line %zu", seen->line);
		if (seen->offset || !seen->line)
			buf_printf(&text, ", offset 0x%zx", seen->offset);
	}
	if (found->count > LISTED)
		buf_printf(&text, "\n  and so on, up to %zu", found->count);
	error_append(err, "%s", buf_text(&text));
	buf_free(&text);
	return STATUS_INPUT;
}

static int refuse_pattern(const struct sighting *seen, struct error *err)
{
	size_t period = seen->known >= EDID_BLOCK ? edid_repeat_period(seen->data) : 0;

	if (period == 1 && (seen->data[0] == 0x00 || seen->data[0] == 0xff))
		return error_input(
			err, "the data is all %02X: a failed read or a blank chip, not an EDID",
			seen->data[0]);
	if (period)
		return error_input(
			err, "the data is a %zu-byte pattern repeated: a failed read, not an EDID",
			period);
	return STATUS_OK;
}

static int take(const struct candidate *item, struct edid_image *image, struct findings *notes,
		struct error *err)
{
	if (refuse_pattern(&item->seen, err))
		return STATUS_INPUT;
	if (item->seen.fault)
		return error_input(err, "%s", item->seen.fault);
	edid_image_set(image, item->seen.data, item->seen.size);
	for (size_t i = 0; i < item->notes.count; i++)
		findings_add(notes, item->notes.items[i].level, "%s", item->notes.items[i].text);
	if (item->partial_copy)
		findings_add(notes, FINDING_NOTE, "ignored an incomplete copy of the same EDID");
	return STATUS_OK;
}

int choice_make(const struct candidates *found, unsigned int pick, struct edid_image *image,
		struct findings *notes, struct error *err)
{
	const struct sighting *stray = &found->stray.seen;
	const char *over = found->overflow ? "at least " : "";

	if (!found->count && found->overflow)
		return error_input(
			err, "no EDID found in the part that was searched: the input has too much "
			     "that looks like a dump; give only the lines with the EDID");
	if (!found->count && !stray->size)
		return error_input(
			err, "no EDID found: there is no EDID here as a binary, a dump or a "
			     "datasheet's table, and a definition needs an [identity] section");
	if (!found->count && found->several_strays)
		return error_input(err, "no EDID found: there are several hex dumps, and none "
					"begins as an EDID does");
	if (pick > 1 && found->count <= 1)
		return error_input(err, "--pick %u is out of range: there is only one EDID", pick);
	if (!found->count)
		return take(&found->stray, image, notes, err);
	if (pick > found->count) {
		(void)error_input(err, "--pick %u is out of range: choose from 1 to %zu:", pick,
				  found->count);
		return append_list(found, err);
	}
	if (!pick && candidates_quality(found) == QUALITY_FAULTY)
		return take(&found->items[0], image, notes, err);
	if (!pick && found->count > 1) {
		(void)error_input(err, "there are %s%zu different EDIDs; choose one with --pick N:",
				  over, found->count);
		return append_list(found, err);
	}
	if (found->overflow && found->count == 1)
		findings_add(notes, FINDING_WARNING,
			     "the input has so much that looks like a dump that not all of it was "
			     "searched");
	if (stray->size >= CANDIDATES_NOTABLE_STRAY && stray->line)
		findings_add(notes, FINDING_NOTE,
			     "line %zu: ignored a dump that does not begin as an EDID does",
			     stray->line);
	return take(&found->items[pick ? pick - 1 : 0], image, notes, err);
}
