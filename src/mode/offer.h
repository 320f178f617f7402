// SPDX-License-Identifier: MIT
/*
 * Every mode that an EDID offers, whichever way it is written: as a detailed timing, an established
 * or standard timing, a VIC, a bit in a DisplayID bitmap or the terms of a formula. An offer is one
 * such mention, so a mode that is written twice has two.
 */
#ifndef EDIDFLASH_MODE_OFFER_H
#define EDIDFLASH_MODE_OFFER_H

#include "edid/split.h"
#include "edid/timing.h"

/* How an offer is written, and so how it is taken out. */
enum offer_form {
	OFFER_PART,     /* the whole part */
	OFFER_BIT,      /* the bits `extent` of byte `at` */
	OFFER_CVT_RATE, /* the same, in the last of a CVT code's three bytes */
	OFFER_STANDARD, /* a standard timing's two bytes from `at` */
	OFFER_BYTES,    /* `extent` bytes from `at`, in a list that closes up */
};

struct offer {
	struct edid_timing timing;
	unsigned int vic; /* if a VIC gives it, else 0 */
	bool preferred;
	bool only_420; /* the display takes it only as YCbCr 4:2:0 */
	size_t part;   /* an index into the parts */
	enum offer_form form;
	uint8_t at;
	uint8_t extent;
};

struct offers {
	struct offer *items; /* in the order of the bytes; never NULL, and to be freed */
	size_t count;
	const char *unread; /* a kind of timing that is there and could not be listed, or NULL */
};

void offers_list(const struct edid_parts *parts, struct offers *offers);

/* An offer of this timing, or NULL. One that is not just 4:2:0 comes first. */
const struct offer *offers_find(const struct offers *offers, const struct edid_timing *timing);

/* Whether the parts offer this timing, and not just as 4:2:0. */
bool offers_include(const struct edid_parts *parts, const struct edid_timing *timing);

/*
 * Leave one offer for each name that edid_timing_name() gives, the largest and fastest first. It is
 * preferred if any was, and 4:2:0 only if all were.
 */
void offers_keep_distinct(struct offers *offers);

/* Leave in each of two lists only the distinct modes that the other lacks. */
void offers_keep_differences(struct offers *a, struct offers *b);

/* Append the names with commas. */
void offers_format(const struct offers *offers, struct buf *out);

#endif
