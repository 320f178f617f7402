// SPDX-License-Identifier: MIT
#include "mode/draft/withdraw.h"

#include <stdlib.h>
#include <string.h>

static void cut_bytes(struct edid_part *part, size_t at, size_t count)
{
	const struct edid_field *counted = edid_part_field(part, "hdmi-vics");

	if (counted) {
		struct edid_field placed = edid_field_placed(counted, part);
		struct edid_field counter = edid_field_counter(&placed);

		edid_field_put(&counter, part->bytes, edid_field_tail_size(&placed, part) - count);
	}
	memmove(part->bytes + at, part->bytes + at + count, part->size - at - count);
	edid_part_resize(part, part->size - count);
}

/* E-EDID 1.4, section 3.10.3.8. A code's preferred rate must be one that it still offers. */
static void clear_cvt_rate(uint8_t *rates, uint8_t bit)
{
	static const uint8_t bits_of_preferred[] = { 0x10, 0x09, 0x04, 0x02 };
	uint8_t left = *rates & 0x1f & ~bit;
	unsigned int preferred = *rates >> 5 & 3;

	while (left && !(left & bits_of_preferred[preferred]))
		preferred = (preferred + 1) % ARRAY_SIZE(bits_of_preferred);
	*rates = (uint8_t)(preferred << 5 | left);
	if (!left)
		memset(rates - 2, 0, 3);
}

static void take_out(struct edid_part *part, const struct offer *offer)
{
	if (offer->form == OFFER_BIT)
		part->bytes[offer->at] &= ~offer->extent;
	else if (offer->form == OFFER_CVT_RATE)
		clear_cvt_rate(&part->bytes[offer->at], offer->extent);
	else if (offer->form == OFFER_STANDARD)
		memset(part->bytes + offer->at, EDID_MODE_UNUSED & 0xff, offer->extent);
	else if (offer->form == OFFER_BYTES)
		cut_bytes(part, offer->at, offer->extent);
}

/* From the last to the first, so that no removal shifts what is still to be removed. */
size_t withdraw(struct draft *draft, withdraw_test_fn *is_unwanted, const void *context)
{
	struct offers offers;
	size_t count = 0;
	bool any_left = false; /* in the part at hand */

	offers_list(&draft->parts, &offers);
	for (size_t i = offers.count; i--;) {
		const struct offer *offer = &offers.items[i];
		struct edid_part *part = &draft->parts.items[offer->part];

		if (is_unwanted(offer, context)) {
			take_out(part, offer);
			count++;
		} else {
			any_left = true;
		}
		if (i && offer[-1].part == offer->part)
			continue;
		if (!any_left && offer->part >= EDID_BASE_SECTIONS &&
		    edid_part_block(part) != EDID_CTA_HDMI)
			draft_remove(draft, part);
		any_left = false;
	}
	free(offers.items);
	return count;
}
