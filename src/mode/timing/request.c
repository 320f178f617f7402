// SPDX-License-Identifier: MIT
#include "mode/timing/request.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "mode/timing/formula.h"
#include "mode/timing/listed.h"
#include "mode/timing/modeline.h"

#define MAX_SIDE 32768
#define MAX_RATE 1000
#define MAX_TMDS_KHZ 600000

/* The first four are in the order of enum formula. */
static const char *const methods[] = { "cvt", "rb", "rb2", "gtf", "exact", NULL };

static bool has_size_and_rate(const struct request *request, const struct edid_timing *timing)
{
	if (timing->h.active != request->width || timing->height != request->height ||
	    timing->interlaced != request->interlaced)
		return false;
	if (request->slack > 0)
		return fabs(timing->refresh - request->rate) <= request->slack;
	return !(request->rate > 0) || listed_nominal_rate(timing) == request->rate;
}

bool request_matches(const struct request *request, const struct edid_timing *timing,
		     unsigned int vic)
{
	if (request->kind == REQUEST_ANY)
		return has_size_and_rate(request, timing);
	if (request->kind == REQUEST_LISTED)
		return has_size_and_rate(request, timing) &&
		       (listed_vic_of(timing) || listed_dmt_of(timing));
	return request->vic && vic ? request->vic == vic
				   : edid_timing_equal(&request->timing, timing);
}

static bool suits(const struct request *request, const struct request_needs *needs,
		  const struct edid_timing *timing)
{
	return has_size_and_rate(request, timing) &&
	       (!needs->descriptor || edid_timing_fits_descriptor(timing));
}

static bool find_listed(const struct request *request, const struct request_needs *needs,
			struct edid_timing *timing)
{
	for (unsigned int vic = 1; vic <= LISTED_MAX_VIC; vic++)
		if (listed_vic(vic, timing) && suits(request, needs, timing))
			return true;
	for (unsigned int id = 1; id <= LISTED_MAX_DMT; id++)
		if (!(needs->analog && listed_dmt_is_reduced(id)) && listed_dmt(id, timing) &&
		    suits(request, needs, timing))
			return true;
	/* CTA-861 allows its timings at 24, 30, 60 Hz and so on to run slower by 1000/1001. */
	for (unsigned int vic = 1; vic <= LISTED_MAX_VIC && request->slack > 0; vic++) {
		if (!listed_vic(vic, timing) || listed_nominal_rate(timing) % 6)
			continue;
		timing->clock_khz = (timing->clock_khz * 1000 + 500) / 1001;
		edid_timing_complete(timing);
		if (suits(request, needs, timing))
			return true;
	}
	return false;
}

static int compute(const struct request *request, enum formula formula, struct edid_timing *timing,
		   struct error *err)
{
	if (request->interlaced)
		return error_input(
			err, "an interlaced mode must be a listed one, or be given as a modeline");
	if (!formula_timing(formula, request->width, request->height, request->rate, timing))
		return error_input(err, "the %s formula has no sound timing for %ux%u at %g Hz",
				   methods[formula], request->width, request->height,
				   request->rate);
	return 0;
}

int request_choose(const struct request *request, const struct request_needs *needs,
		   struct edid_timing *timing, struct error *err)
{
	struct edid_timing other;

	*timing = request->timing;
	if (request->kind != REQUEST_ANY)
		return 0;
	if (!(request->rate > 0))
		return error_input(err, "give a rate too, as in %ux%u@60", request->width,
				   request->height);
	if (find_listed(request, needs, timing))
		return 0;
	if (!compute(request, needs->analog ? FORMULA_CVT : FORMULA_CVT_RB, timing, err) &&
	    has_size_and_rate(request, timing) && edid_timing_fits_descriptor(timing) &&
	    !(needs->hdmi && timing->clock_khz > MAX_TMDS_KHZ))
		return 0;
	if (needs->analog && timing->clock_khz && !request->interlaced) {
		edid_timing_set_rate(timing, request->rate);
		return 0;
	}
	/* The second form of reduced blanking hits any width and rate, with the lowest clock. */
	if (compute(request, FORMULA_CVT_RB2, timing, err))
		return err->status;
	other = *timing;
	/* Where nothing fits a descriptor, a listed timing is the best after all. */
	if (edid_timing_shorten_porches(&other) ||
	    find_listed(request, &(struct request_needs){ 0 }, &other))
		*timing = other;
	return 0;
}

/* "WIDTHxHEIGHT[i][@RATE[i][hz]]", in lower case and without spaces. */
static bool parse_size(char *text, struct request *request)
{
	char *rate = text;
	char *height = strsep(&rate, "@");
	const char *width = strsep(&height, "x");
	const char *rest;
	uint64_t sides[2];

	if (!height || !*height)
		return false;
	request->interlaced = text_ends_any_case(height, "i");
	if (request->interlaced || text_ends_any_case(height, "p"))
		height[strlen(height) - 1] = '\0';
	if (!text_to_number(width, MAX_SIDE, &sides[0]) || !sides[0] ||
	    !text_to_number(height, MAX_SIDE, &sides[1]) || !sides[1])
		return false;
	request->width = (unsigned int)sides[0];
	request->height = (unsigned int)sides[1];
	if (!rate)
		return true;
	rest = text_to_decimal(rate, &request->rate);
	if (!rest || request->rate < 1 || request->rate > MAX_RATE)
		return false;
	/* No clock of a descriptor's 10 kHz steps can be held to more than two decimals. */
	if (strchr(rate, '.'))
		request->slack = rest - strchr(rate, '.') == 2 ? 0.0501 : 0.00501;
	request->interlaced |= *rest == 'i';
	rest += *rest == 'i';
	return !*rest || !strcmp(rest, "hz");
}

static int parse_method(const char *name, struct request *request, struct findings *notes,
			struct error *err)
{
	int method = text_choice(name, methods);

	if (method < 0)
		return error_input(err, "after the comma comes cvt, rb, rb2, gtf or exact%s",
				   isdigit((unsigned char)*name) ? "; a rate has a decimal point"
								 : "");
	if (!(request->rate > 0))
		return error_input(err, "a method needs a rate, as in %ux%u@60,%s", request->width,
				   request->height, methods[method]);
	if (method > FORMULA_GTF) {
		request->kind = REQUEST_LISTED;
		if (!find_listed(request, &(struct request_needs){ 0 }, &request->timing))
			return error_input(err, "neither DMT nor CTA-861 lists that mode; leave "
						"out \",exact\" to have it computed");
		return 0;
	}
	request->kind = REQUEST_TIMING;
	if (compute(request, (enum formula)method, &request->timing, err))
		return err->status;
	if (request->timing.h.active != request->width)
		findings_add(notes, FINDING_WARNING,
			     "GTF has widths in steps of 8, so the mode is %u wide and not %u; rb2 "
			     "has any width",
			     request->timing.h.active, request->width);
	return 0;
}

static int parse_code(const char *text, struct request *request, struct error *err)
{
	bool is_vic = text_starts(text, "vic");
	uint64_t code;

	text += 3 + (text[3] == ':');
	if (!text_to_number(text, 255, &code) ||
	    !(is_vic ? listed_vic : listed_dmt)((unsigned int)code, &request->timing))
		return error_input(err, "%s",
				   is_vic ? "a VIC is a number from 1 to 127 or from 193 to 219"
					  : "a DMT number is from 0x01 to 0x58");
	request->kind = REQUEST_CODE;
	request->vic = is_vic ? (unsigned int)code : 0;
	return 0;
}

/* Lower case, without spaces or quotes, and with x for a multiplication sign. To be freed. */
static char *plain_copy(const char *text)
{
	char *copy = alloc_string(text);
	char *to = copy;

	for (; *text; text++) {
		if (text_starts(text, "\xc3\x97")) {
			*to++ = 'x';
			text++;
		} else if (!strchr(" \t\r\n\"", *text)) {
			*to++ = (char)tolower((unsigned char)*text);
		}
	}
	*to = '\0';
	return copy;
}

int request_parse(const char *text, struct request *request, struct findings *notes,
		  struct error *err)
{
	char *copy = plain_copy(text);
	char *method = copy;
	int status = 0;

	*request = (struct request){ .kind = REQUEST_ANY };
	if (modeline_is(text)) {
		request->kind = REQUEST_TIMING;
		status = modeline_parse(text, &request->timing, err);
	} else if (text_starts(copy, "vic") || text_starts(copy, "dmt")) {
		status = parse_code(copy, request, err);
	} else if (!parse_size(strsep(&method, ","), request)) {
		status =
			error_input(err,
				    "\"%.60s\" is not a mode. Write 2560x1440@144 (sides up to %d, "
				    "1 to %d Hz), vic:97, or an X modeline",
				    text, MAX_SIDE, MAX_RATE);
	} else if (method) {
		status = parse_method(method, request, notes, err);
	}
	free(copy);
	return status;
}
