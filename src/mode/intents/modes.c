// SPDX-License-Identifier: MIT
/* The intents mode, add-mode, drop-mode, refresh and fit-clock. */
#include <math.h>
#include <stdlib.h>

#include "mode/draft/limits.h"
#include "mode/draft/place.h"
#include "mode/draft/room.h"
#include "mode/draft/withdraw.h"
#include "mode/intents/intents.h"
#include "mode/intents/preferred.h"
#include "mode/intents/value.h"
#include "mode/timing/listed.h"
#include "mode/timing/request.h"

#define MAX_RATE 1000

/* A timing that the display already offers for the request; its own detailed ones come first. */
static bool find_offered(const struct draft *draft, const struct request *request,
			 struct edid_timing *timing)
{
	const struct offer *found = NULL;
	struct offers offers;

	offers_list(&draft->parts, &offers);
	for (const struct offer *offer = offers.items; offer < offers.items + offers.count;
	     offer++) {
		bool is_vic = offer->vic &&
			      edid_part_block(&draft->parts.items[offer->part]) != EDID_CTA_HDMI;

		/* A VIC is asked for as such, not as its timing in another form. */
		if (offer->only_420 || (request->vic && !is_vic) ||
		    !request_matches(request, &offer->timing, offer->vic))
			continue;
		if (!found || (found->form != OFFER_PART && offer->form == OFFER_PART))
			found = offer;
	}
	if (found)
		*timing = found->timing;
	free(offers.items);
	return found;
}

static int choose(const struct draft *draft, const struct request *request, bool as_descriptor,
		  struct edid_timing *timing, struct error *err)
{
	struct request_needs needs = { .analog = !draft_is_digital(draft),
				       .hdmi = draft_next(draft, NULL, EDID_CTA_HDMI),
				       .descriptor = as_descriptor };

	return request_choose(request, &needs, timing, err);
}

static bool is_420_offer_of(const struct offer *offer, const void *timing)
{
	return offer->only_420 && edid_timing_equal(&offer->timing, timing);
}

/* A mode that was for 4:2:0 only becomes an ordinary VIC, as it cannot be both. */
static bool lift_420(struct draft *draft, const struct edid_timing *timing, unsigned int vic)
{
	if (!withdraw(draft, is_420_offer_of, timing))
		return false;
	place_vic(draft, vic ? vic : listed_vic_of(timing));
	return true;
}

int intent_mode(struct draft *draft, const char *value, struct error *err)
{
	struct edid_timing timing;
	struct request request;

	if (request_parse(value, &request, draft->notes, err) ||
	    choose(draft, &request, true, &timing, err))
		return err->status;
	if (request.kind == REQUEST_ANY || request.kind == REQUEST_LISTED) {
		struct edid_timing own;

		if (find_offered(draft, &request, &own) &&
		    (edid_timing_fits_descriptor(&own) || !edid_timing_fits_descriptor(&timing)))
			timing = own;
	}
	lift_420(draft, &timing, request.vic);
	if (preferred_set(draft, &timing, err))
		return err->status;
	place_say_if_rounded(draft, &timing);
	return 0;
}

int intent_add_mode(struct draft *draft, const char *value, struct error *err)
{
	struct edid_timing timing;
	struct request request;

	if (request_parse(value, &request, draft->notes, err) ||
	    choose(draft, &request, false, &timing, err))
		return err->status;
	if (find_offered(draft, &request, &timing) ||
	    (!request.vic && offers_include(&draft->parts, &timing))) {
		findings_add(draft->notes, FINDING_NOTE, "%s is offered already",
			     edid_timing_name(&timing).text);
		return 0;
	}
	if (lift_420(draft, &timing, request.vic))
		return 0;
	if (request.vic)
		place_vic(draft, request.vic);
	else if ((request.kind == REQUEST_TIMING || !place_code(draft, &timing)) &&
		 !room_add_timing(draft, &timing, NULL))
		return error_input(err, "%s fits neither a descriptor nor DisplayID",
				   edid_timing_name(&timing).text);
	place_say_if_rounded(draft, &timing);
	return 0;
}

/* Give the new clock to the first descriptor, and to DisplayID's copy of the preferred timing. */
static void retime(struct draft *draft, const struct edid_timing *old,
		   const struct edid_timing *new)
{
	struct edid_timing timing;

	for (struct edid_part *part = draft_descriptor(draft, 0); part < draft_end(draft); part++)
		if ((part == draft_descriptor(draft, 0) ||
		     edid_part_is(part, "preferred", "yes")) &&
		    edid_timing_of(part, &timing) && edid_timing_equal(&timing, old))
			edid_part_put(part, "clock", (double)new->clock_khz / 1000);
}

int intent_refresh(struct draft *draft, const char *value, struct error *err)
{
	struct edid_timing old;
	struct edid_timing new;
	double rate;

	if (!value_amount(value, "Hz", &rate) || rate > MAX_RATE)
		return error_input(err,
				   "\"%.60s\" is not a rate of up to %d Hz, such as 75 or 59.94",
				   value, MAX_RATE);
	if (!preferred_find(draft, &old))
		return error_input(err, "this EDID has no preferred timing; mode= gives it one");
	new = old;
	edid_timing_set_rate(&new, rate);
	if (new.clock_khz < EDID_TIMING_MIN_KHZ)
		return error_input(
			err, "%g Hz needs a clock under 10 MHz, which sources take for junk", rate);
	/* A descriptor that cannot hold the new clock stays, for sources that read nothing else. */
	if (edid_timing_fits_descriptor(&new) || !edid_timing_fits_descriptor(&old))
		retime(draft, &old, &new);
	if (fabs(new.refresh - rate) > 0.0005)
		findings_add(draft->notes, FINDING_NOTE,
			     "the nearest clock is %.2f MHz, which gives %.3f Hz",
			     (double)new.clock_khz / 1000, new.refresh);
	return preferred_set(draft, &new, err);
}

/* Withdraw some modes, and see that a preferred timing remains. */
static int drop(struct draft *draft, withdraw_test_fn *is_unwanted, const void *context,
		size_t *count, struct error *err)
{
	enum displayid_timings had = preferred_in_displayid(draft);
	struct offers offers;
	struct offer first = { 0 };
	const char *unread;

	offers_list(&draft->parts, &offers);
	unread = offers.unread;
	free(offers.items);
	if (unread)
		return error_input(err, "this EDID has %s, which this program cannot edit", unread);
	first.preferred = preferred_find(draft, &first.timing);
	*count = withdraw(draft, is_unwanted, context);
	if (first.preferred && is_unwanted(&first, context) &&
	    preferred_promote(draft, &first.timing, err))
		return err->status;
	if (*count)
		preferred_restore_displayid(draft, had);
	return 0;
}

static bool is_requested(const struct offer *offer, const void *request)
{
	return request_matches(request, &offer->timing, offer->vic);
}

int intent_drop_mode(struct draft *draft, const char *value, struct error *err)
{
	struct edid_timing vga;
	struct request request;
	size_t count = 0;

	if (request_parse(value, &request, draft->notes, err) ||
	    drop(draft, is_requested, &request, &count, err))
		return err->status;
	if (count && draft_next_extension(draft, NULL, EDID_TAG_CTA) && listed_vic(1, &vga) &&
	    request_matches(&request, &vga, 1) && !offers_include(&draft->parts, &vga))
		findings_add(draft->notes, FINDING_WARNING,
			     "CTA-861 requires 640x480@60 as the mode that every source can fall "
			     "back on");
	if (!count)
		findings_add(draft->notes, FINDING_NOTE,
			     "%.100s is not offered, so there is nothing to drop", value);
	return 0;
}

static bool is_too_fast(const struct offer *offer, const void *mhz)
{
	return (double)offer->timing.clock_khz > *(const double *)mhz * 1000 + 0.5;
}

int intent_fit_clock(struct draft *draft, const char *value, struct error *err)
{
	size_t count;
	double mhz;

	if (!value_amount(value, "MHz", &mhz))
		return error_input(err, "\"%.60s\" is not a clock in MHz, such as 148.5", value);
	if (drop(draft, is_too_fast, &mhz, &count, err))
		return err->status;
	limits_lower(draft, mhz);
	return 0;
}
