// SPDX-License-Identifier: MIT
/* Looking through lists of offers and comparing them. */
#include <math.h>
#include <stdlib.h>

#include "mode/offer.h"

const struct offer *offers_find(const struct offers *offers, const struct edid_timing *timing)
{
	const struct offer *found = NULL;

	for (size_t i = 0; i < offers->count && (!found || found->only_420); i++)
		if (edid_timing_equal(&offers->items[i].timing, timing))
			found = &offers->items[i];
	return found;
}

bool offers_include(const struct edid_parts *parts, const struct edid_timing *timing)
{
	const struct offer *offer;
	struct offers offers;
	bool found;

	offers_list(parts, &offers);
	offer = offers_find(&offers, timing);
	found = offer && !offer->only_420;
	free(offers.items);
	return found;
}

static int by_name(const void *first, const void *second)
{
	const struct edid_timing *a = &((const struct offer *)first)->timing;
	const struct edid_timing *b = &((const struct offer *)second)->timing;
	const long steps[] = {
		(long)b->h.active - (long)a->h.active,
		(long)b->height - (long)a->height,
		(long)a->interlaced - (long)b->interlaced,
		lround(b->refresh * 100) - lround(a->refresh * 100),
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (steps[i])
			return steps[i] < 0 ? -1 : 1;
	return 0;
}

void offers_keep_distinct(struct offers *offers)
{
	size_t last = 0;

	if (!offers->count)
		return;
	qsort(offers->items, offers->count, sizeof(*offers->items), by_name);
	for (size_t i = 1; i < offers->count; i++) {
		const struct offer *offer = &offers->items[i];

		if (by_name(&offers->items[last], offer))
			offers->items[++last] = *offer;
		offers->items[last].preferred |= offer->preferred;
		offers->items[last].only_420 &= offer->only_420;
	}
	offers->count = last + 1;
}

void offers_keep_differences(struct offers *a, struct offers *b)
{
	size_t kept[2] = { 0, 0 };
	size_t i = 0;
	size_t n = 0;

	offers_keep_distinct(a);
	offers_keep_distinct(b);
	while (i < a->count || n < b->count) {
		int order = i == a->count   ? 1
			    : n == b->count ? -1
					    : by_name(&a->items[i], &b->items[n]);

		if (order < 0)
			a->items[kept[0]++] = a->items[i];
		if (order > 0)
			b->items[kept[1]++] = b->items[n];
		i += order <= 0;
		n += order >= 0;
	}
	a->count = kept[0];
	b->count = kept[1];
}

void offers_format(const struct offers *offers, struct buf *out)
{
	for (size_t i = 0; i < offers->count; i++)
		buf_printf(out, "%s%s", i ? ", " : "",
			   edid_timing_name(&offers->items[i].timing).text);
}
