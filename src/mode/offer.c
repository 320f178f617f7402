// SPDX-License-Identifier: MIT
/* Listing the offers in an image's parts. */
#include "mode/offer.h"

#include <string.h>

#include "edid/field/list.h"
#include "mode/timing/formula.h"
#include "mode/timing/listed.h"

struct lister {
	struct offers *offers;
	const struct edid_part *part;
	size_t index;
	struct edid_timing timing; /* of the offer to be added next */
};

static struct offer *add(struct lister *l, enum offer_form form, size_t at, unsigned int extent)
{
	struct offer *offer = ARRAY_ADD(l->offers->items, l->offers->count);

	*offer = (struct offer){ .timing = l->timing,
				 .part = l->index,
				 .form = form,
				 .at = (uint8_t)at,
				 .extent = (uint8_t)extent };
	return offer;
}

static void list_established(struct lister *l, const struct edid_field *field)
{
	bool in_base = l->part->size == EDID_BLOCK;

	for (size_t n = 0; n < field->name_count; n++) {
		size_t at = field->bits[0].byte + n / 8;

		if (l->part->bytes[at] & 0x80 >> n % 8 &&
		    (in_base ? listed_established : listed_established_3)(n, &l->timing))
			add(l, OFFER_BIT, at, 0x80U >> n % 8);
	}
}

/* E-EDID 1.4, appendix B: a size and rate that DMT does not list stand for the GTF timing. */
static void list_standard(struct lister *l, size_t at)
{
	const uint8_t *code = l->part->bytes + at;
	unsigned int width = (code[0] + 31U) * 8;
	unsigned int height = edid_mode_height(width, code[1] >> 6, l->part->revision);
	unsigned int rate = (code[1] & 63U) + 60;

	if (code[0] > 1 && (listed_standard(width, height, rate, &l->timing) ||
			    formula_timing(FORMULA_GTF, width, height, rate, &l->timing)))
		add(l, OFFER_STANDARD, at, 2);
}

/* E-EDID 1.4, section 3.10.3.8. */
static void list_cvt_code(struct lister *l, size_t at)
{
	static const unsigned int aspects[][2] = { { 4, 3 }, { 16, 9 }, { 16, 10 }, { 15, 9 } };
	static const unsigned int rates[] = { 60, 85, 75, 60, 50 };
	const uint8_t *code = l->part->bytes + at;
	const unsigned int *aspect = aspects[code[1] >> 2 & 3];
	unsigned int height = ((code[0] | (code[1] & 0xf0U) << 4) + 1) * 2;

	for (unsigned int bit = 0; bit < ARRAY_SIZE(rates); bit++)
		if (code[2] >> bit & 1 && formula_timing(bit ? FORMULA_CVT : FORMULA_CVT_RB,
							 height * aspect[0] / aspect[1] / 8 * 8,
							 height, rates[bit], &l->timing))
			add(l, OFFER_CVT_RATE, at + 2, 1U << bit);
}

/* The base block's "modes" section, or a descriptor that goes on with its lists. */
static void list_short_timings(struct lister *l)
{
	for (size_t i = 0; i < l->part->layout->field_count; i++) {
		const struct edid_field *field = &l->part->layout->fields[i];

		if (field->kind == EDID_MODE)
			list_standard(l, field->bits[0].byte);
		else if (field->kind == EDID_FLAGS && !strcmp(field->key, "established"))
			list_established(l, field);
		else if (field->kind == EDID_FLAGS && !strncmp(field->key, "rates-", 6))
			list_cvt_code(l, field->bits[0].byte - 2U);
	}
}

static void list_codes(struct lister *l, const char *key)
{
	enum edid_block block = edid_part_block(l->part);
	struct edid_field field;

	if (!edid_part_has(l->part, key))
		return;
	field = edid_field_placed(edid_part_field(l->part, key), l->part);
	for (size_t n = 0; n < edid_field_tail_size(&field, l->part); n++) {
		uint8_t code = l->part->bytes[field.bits[0].byte + n];
		unsigned int vic =
			block == EDID_CTA_HDMI ? listed_hdmi_vic(code) : edid_code_vic(code);

		if (listed_vic(vic, &l->timing)) {
			struct offer *offer = add(l, OFFER_BYTES, field.bits[0].byte + n, 1);

			offer->vic = vic;
			offer->only_420 = block == EDID_CTA_420_VIDEO;
		}
	}
}

static void list_bitmap(struct lister *l, bool of_vics)
{
	for (unsigned int n = 0; 3 + n / 8 < l->part->size; n++)
		if (l->part->bytes[3 + n / 8] >> n % 8 & 1 &&
		    (of_vics ? listed_vic : listed_dmt)(n + 1, &l->timing))
			add(l, OFFER_BIT, 3 + n / 8, 1U << n % 8)->vic = of_vics ? n + 1 : 0;
}

/* CTA-861-H, section 7.5.17.1: one DisplayID type VII timing after three bytes of header. */
static void list_cta_type_7(struct lister *l)
{
	struct edid_part item;

	edid_part_make_item(&item, &edid_displayid_blocks, "type-7-timings");
	memcpy(item.bytes, l->part->bytes + 3, item.size);
	if (l->part->size >= 3 + item.size && edid_timing_of(&item, &l->timing))
		add(l, OFFER_PART, 0, 0);
}

/* DisplayID 2.0, types IX and X: a formula, then the width, height and rate, each less one. */
static void list_formulas(struct lister *l, size_t entry_size)
{
	for (size_t at = 3; at + entry_size <= l->part->size; at += entry_size) {
		const uint8_t *entry = l->part->bytes + at;
		unsigned int rate = entry[5] + (entry_size > 6 ? (entry[6] & 3U) << 8 : 0) + 1;

		if ((entry[0] & 7) <= FORMULA_CVT_RB2 &&
		    formula_timing((enum formula)(entry[0] & 7), (entry[1] | entry[2] << 8) + 1U,
				   (entry[3] | entry[4] << 8) + 1U, rate, &l->timing))
			add(l, OFFER_BYTES, at, (unsigned int)entry_size);
		else
			l->offers->unread = "CVT timings with the third form of reduced blanking";
	}
}

static void list_block(struct lister *l, enum edid_block block)
{
	switch (block) {
	case EDID_CTA_VIDEO:
		list_codes(l, "codes");
		break;
	case EDID_CTA_420_VIDEO:
		list_codes(l, "ycbcr420-codes");
		break;
	case EDID_CTA_HDMI:
		list_codes(l, "hdmi-vics");
		break;
	case EDID_DISPLAYID_VESA_TIMINGS:
	case EDID_DISPLAYID_CTA_TIMINGS:
		list_bitmap(l, block == EDID_DISPLAYID_CTA_TIMINGS);
		break;
	case EDID_CTA_TYPE_7:
		list_cta_type_7(l);
		break;
	case EDID_CTA_TYPE_10:
	case EDID_DISPLAYID_TYPE_9:
	case EDID_DISPLAYID_TYPE_10:
		list_formulas(l, 6U + (l->part->bytes[block == EDID_CTA_TYPE_10 ? 2 : 1] >> 4 & 7));
		break;
	case EDID_CTA_VIDEO_FORMAT:
		l->offers->unread = "CTA video format descriptors";
		break;
	case EDID_CTA_TYPE_8:
	case EDID_DISPLAYID_TYPE_2:
	case EDID_DISPLAYID_TYPE_3:
	case EDID_DISPLAYID_TYPE_4:
	case EDID_DISPLAYID_TYPE_5:
	case EDID_DISPLAYID_TYPE_6:
	case EDID_DISPLAYID_TYPE_8:
		l->offers->unread = "DisplayID timings of types II to VI or VIII";
		break;
	default:
		break;
	}
}

void offers_list(const struct edid_parts *parts, struct offers *offers)
{
	struct lister l = { .offers = offers };
	bool marks_preferred =
		false; /* from revision 2 of a DisplayID block, that bit means 4:2:0 */

	*offers = (struct offers){ .items = alloc_zero(sizeof(*offers->items)) };
	for (; l.index < parts->count; l.index++) {
		const struct edid_part *part = l.part = &parts->items[l.index];

		if (part->family == &edid_displayid_blocks)
			marks_preferred = (part->bytes[1] & 7) < 2;
		if (edid_timing_of(part, &l.timing))
			add(&l, OFFER_PART, 0, 0)->preferred =
				part->family ? l.index == EDID_BASE_SECTIONS
					     : marks_preferred &&
						       edid_part_number(part, "preferred") > 0;
		else if (!part->depth || part->family == &edid_descriptors)
			list_short_timings(&l);
		else
			list_block(&l, edid_part_block(part));
		if (part->family == &edid_extensions && part->bytes[0] == EDID_TAG_VTB &&
		    (part->bytes[3] || part->bytes[4]))
			offers->unread = "short timings in a VTB extension";
	}
}
