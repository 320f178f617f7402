// SPDX-License-Identifier: MIT
/* Any bytes can be checked, repaired and edited, and with right checksums survive a definition. */
#include <stdlib.h>
#include <string.h>

#include "edid/check.h"
#include "edid/diff.h"
#include "edid/repair.h"
#include "edid/summary.h"
#include "mode/intent.h"
#include "panel/panel.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void inspect(const struct edid_image *image, const char *assignment)
{
	struct findings findings = { 0 };
	struct edid_changes changes;
	struct edid_parts parts;
	struct edid_image copy;
	struct buf text = { 0 };
	struct error err;

	edid_describe(image->data, &text);
	edid_split(image, &parts);
	edid_check_structure(image, &findings);
	edid_check_conformance(image, &parts, &findings);
	edid_image_copy(&copy, image);
	edid_repair_header(copy.data, &findings);
	if (edid_seal(&copy, &findings, &(struct edid_obstacle){ 0 }) &&
	    edid_require_sound(&copy, &err))
		abort();
	intent_apply(&copy, &assignment, 1, &findings, &err);
	edid_diff(image, &copy, &changes);
	if (!changes.count != edid_image_equal(image, &copy))
		abort();
	edid_changes_free(&changes);
	findings_free(&findings);
	buf_free(&text);
	free(parts.items);
}

/* Whole blocks are the image, and what is left over is an assignment for --set. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct panel panel = { 0 };
	struct panel again = { 0 };
	char assignment[EDID_BLOCK] = "";
	struct buf text = { 0 };
	struct error err;

	if (size < EDID_BLOCK || size > EDID_MAX_SIZE)
		return 0;
	edid_image_set(&panel.image, data, size - size % EDID_BLOCK);
	memcpy(assignment, data + panel.image.size, size % EDID_BLOCK);
	inspect(&panel.image, assignment);
	memcpy(panel.image.data, edid_header, EDID_HEADER_SIZE);
	for (size_t at = 0; at < panel.image.size; at += EDID_BLOCK)
		edid_set_checksum(panel.image.data + at);
	panel_format(&panel, &text);
	if (panel_parse("fuzz", text.data, text.size, &again, &err) ||
	    !edid_image_equal(&panel.image, &again.image))
		abort();
	panel_free(&again);
	buf_free(&text);
	return 0;
}
