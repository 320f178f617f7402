// SPDX-License-Identifier: MIT
#include "edid/check.h"

#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "edid/repair.h"
#include "edid/summary.h"
#include "edid/timing.h"

#define add_error(...) findings_add(findings, FINDING_ERROR, __VA_ARGS__)
#define add_warning(...) findings_add(findings, FINDING_WARNING, __VA_ARGS__)

static void check_length(const struct edid_image *image, struct findings *findings)
{
	size_t declared = edid_declared_size(image->data, image->size) / EDID_BLOCK - 1;
	size_t present = image->size / EDID_BLOCK - 1;

	if (declared > present)
		add_error("extension %zu is missing: the EDID declares %zu, and %zu %s there",
			  present + 1, declared, present, present == 1 ? "is" : "are");
	if (declared < present)
		add_error("the EDID declares %zu extensions, but %zu blocks follow it", declared,
			  present);
}

void edid_check_structure(const struct edid_image *image, struct findings *findings)
{
	const uint8_t *data = image->data;
	int wrong = EDID_HEADER_SIZE - edid_header_score(data);
	struct edid_obstacle slip;

	if (!edid_recognisable(data)) {
		struct buf what = { 0 };

		edid_describe(data, &what);
		add_error("there is no EDID header: this is %s", buf_text(&what));
		buf_free(&what);
		return;
	}
	if (!edid_require_no_slip(data, &slip)) {
		add_error("%s", slip.text);
		return;
	}
	if (wrong)
		add_error("the header is damaged in %d of its 8 bytes", wrong);
	if (data[EDID_VERSION] != 1)
		add_error("the version byte is %u, not 1", data[EDID_VERSION]);
	for (size_t at = 0; at < image->size; at += EDID_BLOCK) {
		uint8_t sum = edid_sum(data + at, EDID_BLOCK);
		uint8_t stored = data[at + EDID_CHECKSUM];

		if (sum && (at || !edid_sum_holds_with_header(data)))
			add_error("the checksum of block %zu is 0x%02X; its bytes need 0x%02X",
				  at / EDID_BLOCK, stored, (uint8_t)(stored - sum));
	}
	check_length(image, findings);
}

int edid_require_sound(const struct edid_image *image, struct error *err)
{
	struct findings findings = { 0 };
	int status = 0;

	edid_check_structure(image, &findings);
	if (findings.count)
		status =
			error_set(err, STATUS_INPUT, CAUSE_BAD_IMAGE, "%s", findings.items[0].text);
	findings_free(&findings);
	return status;
}

/* E-EDID 1.4, sections 3.4 to 3.6 and 3.10; EDID 1.3, section 3.10.3. */
static void check_base(const uint8_t block[static 128], struct findings *findings)
{
	uint8_t revision = block[EDID_REVISION];
	struct edid_summary summary;

	edid_summarise(block, &summary);
	if (block[EDID_VENDOR] & 0x80 || strspn(summary.vendor, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != 3)
		add_warning("the vendor code is not three letters");
	if (revision > 4)
		add_warning("EDID 1.%u is not a published version", revision);
	if (summary.week > 54 && (summary.week != 255 || revision < 4))
		add_warning("week %u is not a week of the year", summary.week);
	if (revision < 4 && block[EDID_INPUT] & 0x80 && block[EDID_INPUT] & 0x7e)
		add_warning("the input byte uses bits that only EDID 1.4 defines");
	if (!memcmp(block + 0x19, (const uint8_t[10]){ 0 }, 10))
		add_warning("the colour coordinates are all zero");
	if (!block[0x15] && !block[0x16] &&
	    (block[EDID_DESCRIPTORS] || block[EDID_DESCRIPTORS + 1]) &&
	    block[EDID_DESCRIPTORS + 12])
		add_warning("a timing gives an image size, but width-cm and height-cm are zero");
	if (revision >= 3 && !block[EDID_DESCRIPTORS] && !block[EDID_DESCRIPTORS + 1])
		add_warning("the first descriptor is not the preferred timing");
	if (revision == 3 && !edid_find_descriptor(block, EDID_TEXT_NAME))
		add_warning("EDID 1.3 asks for a name descriptor, and there is none");
	if ((revision == 3 || (revision > 3 && block[0x18] & 1)) &&
	    !edid_find_descriptor(block, 0xfd))
		add_warning("EDID 1.%u asks for a range-limits descriptor here, and there is none",
			    revision);
}

static void check_axis(const struct edid_part *part, const char *name, const struct edid_axis *axis,
		       unsigned int screen_cm, struct findings *findings)
{
	if (!axis->active || !axis->blanking)
		add_warning("%s: the %s active or blanking length is zero", part->name, name);
	else if (axis->front_porch + axis->sync_width > axis->blanking)
		add_warning("%s: the %s front porch and sync are longer than the blanking",
			    part->name, name);
	if (screen_cm && axis->size_mm > screen_cm * 10 + 9)
		add_warning("%s: the %s image size, %u mm, exceeds the screen's %u cm", part->name,
			    name, axis->size_mm, screen_cm);
}

static void check_timing(const struct edid_image *image, const struct edid_part *part,
			 struct findings *findings)
{
	bool has_size = image->data[0x15] && image->data[0x16];
	struct edid_timing timing;

	if (!edid_timing_of(part, &timing)) {
		add_warning("%s: with a clock under 10 MHz it is not counted as a timing",
			    part->name);
		return;
	}
	check_axis(part, "horizontal", &timing.h, has_size ? image->data[0x15] : 0, findings);
	check_axis(part, "vertical", &timing.v, has_size ? image->data[0x16] : 0, findings);
}

/* E-EDID 1.4, section 3.10.3.1. */
static void check_text(const struct edid_part *part, struct findings *findings)
{
	const uint8_t *text = part->bytes + 5;
	size_t i = 0;

	while (i < EDID_TEXT_SIZE && text[i] >= ' ' && text[i] <= '~')
		i++;
	if (i < EDID_TEXT_SIZE && text[i] != '\n') {
		add_warning("%s: the text holds the byte 0x%02X, which is not printable ASCII",
			    part->name, text[i]);
		return;
	}
	while (++i < EDID_TEXT_SIZE) {
		if (text[i] != ' ') {
			add_warning("%s: the text is not padded with spaces", part->name);
			return;
		}
	}
}

static void check_extension(const uint8_t block[static 128], const struct edid_part *part,
			    struct findings *findings)
{
	size_t sum_at = edid_displayid_checksum_at(block);

	if (edid_repeat_period(block) == 1)
		add_warning("%s is blank", part->name);
	else if (edid_header_score(block) == EDID_HEADER_SIZE)
		add_warning("%s is a base block, not an extension", part->name);
	else if (block[0] == EDID_TAG_CTA && block[2] && (block[2] < 4 || block[2] > EDID_CHECKSUM))
		add_warning("%s: the descriptor offset, %u, lies outside the block", part->name,
			    block[2]);
	else if (block[0] == EDID_TAG_DISPLAYID && !sum_at)
		add_warning("%s: the DisplayID section is longer than the block", part->name);
	else if (sum_at && edid_sum(block + 1, sum_at))
		add_warning("%s: the DisplayID section's checksum is wrong", part->name);
}

static void check_part(const struct edid_image *image, const struct edid_part *part,
		       struct findings *findings)
{
	const uint8_t *block = image->data + part->offset / EDID_BLOCK * EDID_BLOCK;
	const char *type = part->layout->type ? part->layout->type : "";

	if (part->layout->is_timing)
		check_timing(image, part, findings);
	else if (part->family == &edid_extensions)
		check_extension(block, part, findings);
	else if (part->family == &edid_descriptors && edid_part_field(part, "text"))
		check_text(part, findings);
	else if (!strcmp(type, "reserved"))
		add_warning("%s: the tag 0x%02X is reserved", part->name, part->bytes[3]);
	else if (part->layout == edid_cta_unparsed && block[1] >= 3)
		add_warning("%s runs past the end of the data blocks", part->name);
	else if (text_starts(type, "range-limits") &&
		 (edid_part_number(part, "min-v-rate") > edid_part_number(part, "max-v-rate") ||
		  edid_part_number(part, "min-h-rate") > edid_part_number(part, "max-h-rate")))
		add_warning("%s: a minimum rate is above its maximum", part->name);
}

void edid_check_conformance(const struct edid_image *image, const struct edid_parts *parts,
			    struct findings *findings)
{
	if (!edid_recognisable(image->data))
		return;
	check_base(image->data, findings);
	for (size_t i = EDID_BASE_SECTIONS; i < parts->count; i++)
		check_part(image, &parts->items[i], findings);
}
