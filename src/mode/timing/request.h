// SPDX-License-Identifier: MIT
/*
 * A mode as a user writes it: 2560x1440@144 with or without a method after a comma, vic:97,
 * dmt:0x52 or an X modeline. Without a method it stands for any timing of that size and rate, and
 * request_choose() picks one.
 */
#ifndef EDIDFLASH_MODE_TIMING_REQUEST_H
#define EDIDFLASH_MODE_TIMING_REQUEST_H

#include "base/findings.h"
#include "edid/timing.h"

enum request_kind {
	REQUEST_ANY,    /* a size and a rate */
	REQUEST_LISTED, /* the same, but only a timing that a standard lists */
	REQUEST_CODE,   /* a VIC or a DMT number */
	REQUEST_TIMING, /* one timing, from a formula or a modeline */
};

struct request {
	enum request_kind kind;
	unsigned int width;
	unsigned int height;
	bool interlaced;
	double rate;  /* 0 for any */
	double slack; /* half the last decimal given; 0 for a whole number of Hz */
	unsigned int vic;
	struct edid_timing timing; /* unless the kind is REQUEST_ANY */
};

/* What request_choose() has to respect. */
struct request_needs {
	bool analog;     /* the display may be a CRT */
	bool hdmi;       /* a clock over 600 MHz needs another kind of link */
	bool descriptor; /* the timing should fit an 18-byte descriptor */
};

int request_parse(const char *text, struct request *request, struct findings *notes,
		  struct error *err);

/* Whether a timing is one that the request means. `vic` is the code that gives it, or 0. */
bool request_matches(const struct request *request, const struct edid_timing *timing,
		     unsigned int vic);

/* The timing to use: the one asked for, else a listed one, else CVT's. */
int request_choose(const struct request *request, const struct request_needs *needs,
		   struct edid_timing *timing, struct error *err);

#endif
